package dev.coterie.cli.internal.offline;

import dev.coterie.cli.internal.input.InputOptions;
import dev.coterie.cli.internal.terminal.Terminal;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.formats.internal.clusters.ClusterTable;
import dev.coterie.formats.internal.clusters.ClustersReader;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.InputSource;
import dev.coterie.formats.internal.text.MessageText;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A ground truth, which may cover only some of the items. Scores are over those. */
final class GroundTruth {
    private final int[] items;
    private final int[] labels;

    private GroundTruth(int[] items, int[] labels) {
        this.items = items;
        this.labels = labels;
    }

    static GroundTruth read(InputSource source, InputOptions input, Evidence evidence, Terminal terminal) {
        ClusterTable table = ClustersReader.read(source, input.options().encoding(), evidence);
        int[] items = IntStream.range(0, evidence.items())
                .filter(item -> table.labels()[item] != ClusterTable.ABSENT)
                .toArray();
        if (items.length == 0) {
            throw new BadInputException(
                    source.name(), "none of its items is in the graph. Give an item,cluster table with the same ids");
        }
        if (items.length < evidence.items() || table.strangers() > 0) {
            terminal.warn(source.name() + " lacks " + MessageText.count(evidence.items() - items.length, "item")
                    + " of the graph and has " + MessageText.count(table.strangers(), "other")
                    + ". Scores are over the "
                    + MessageText.count(items.length, "item") + " in both");
        }
        return new GroundTruth(items, pick(table.labels(), items));
    }

    int items() {
        return items.length;
    }

    Agreement score(int[] clusters) {
        return Agreement.of(pick(clusters, items), labels);
    }

    private static int[] pick(int[] all, int[] items) {
        return Arrays.stream(items).map(item -> all[item]).toArray();
    }
}
