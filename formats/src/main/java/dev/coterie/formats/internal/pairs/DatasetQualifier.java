package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.tally.GraphTally;
import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.protocol.internal.observation.NameRules;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Qualifies Splink's ids by their data set, as Splink does, but only if the file names more than one. The ids read
 * before the second appears are renamed then.
 */
final class DatasetQualifier {
    private static final String JOINER = "-__-";

    private final Set<GraphTally> graphs = new HashSet<>();
    private @Nullable String first;
    private boolean several;

    /** Refuses what could not be qualified, before anything of its row is kept. */
    void check(String dataset, String id) {
        if (dataset.isEmpty() || dataset.contains(JOINER)) {
            throw new BadRowException("the data set of " + MessageText.quoted(id) + " is " + MessageText.quoted(dataset)
                    + ". Give a name without " + JOINER);
        }
        NameCells.checked(dataset + JOINER + id, NameRules::item);
    }

    int item(GraphTally graph, String dataset, String id) {
        if (first == null) {
            first = dataset;
        } else if (!several && !first.equals(dataset)) {
            several = true;
            String prefix = first + JOINER;
            graphs.forEach(earlier -> earlier.prefixItems(prefix));
        }
        graphs.add(graph);
        return graph.item(several ? dataset + JOINER + id : id);
    }

    void describe(ReadingNotes notes) {
        if (several) {
            notes.fact("ids qualified as DATASET" + JOINER + "ID");
        }
    }
}
