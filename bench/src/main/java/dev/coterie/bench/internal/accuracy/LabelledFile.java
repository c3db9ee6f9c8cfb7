package dev.coterie.bench.internal.accuracy;

import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.formats.internal.EvidenceReader;
import dev.coterie.formats.internal.FileEvidence;
import dev.coterie.formats.internal.ReadOptions;
import dev.coterie.formats.internal.text.InputSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's evidence and its known entities.
 *
 * @param truth the entities of the evidence's items, and after them those of the items that are in no pair
 */
record LabelledFile(Evidence evidence, VoteGraph votes, int[] truth) {
    /** Reads NAME.csv, and NAME.truth.csv, whose plain rows give every item a numbered entity. */
    static LabelledFile read(Path folder, String name, @Nullable String threshold, boolean duplicateFree)
            throws IOException {
        FileEvidence file = EvidenceReader.read(
                InputSource.file(folder.resolve(name + ".csv")),
                ReadOptions.builder().threshold(threshold).build());
        Evidence evidence = file.evidence()
                .withRule(file.duplicateFree(duplicateFree ? List.of(FileEvidence.ALL_SOURCES) : List.of()));
        List<String> rows = Files.readAllLines(folder.resolve(name + ".truth.csv"));
        int[] truth = new int[rows.size() - 1];
        int unpaired = evidence.items();
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            int item = evidence.indexOf(cells[0]);
            truth[item < 0 ? unpaired++ : item] = Integer.parseInt(cells[1]);
        }
        return new LabelledFile(evidence, file.votes().under(evidence.rule()), Labels.normalize(truth));
    }

    /** Pairwise F1, with each item that is in no pair alone. */
    double f1(int[] labels) {
        int[] all = Labels.singletons(truth.length);
        System.arraycopy(labels, 0, all, 0, labels.length);
        Agreement agreement = Agreement.of(all, truth);
        double sum = agreement.precision() + agreement.recall();
        return sum == 0 ? 0 : 2 * agreement.precision() * agreement.recall() / sum;
    }

    /** For each item, the share of the union of its cluster and its entity that is in both. */
    double[] overlaps(int[] labels) {
        int[][] entities = Labels.members(truth);
        double[] overlaps = new double[labels.length];
        for (int[] cluster : Labels.members(labels)) {
            for (int item : cluster) {
                long both = Arrays.stream(cluster)
                        .filter(mate -> truth[mate] == truth[item])
                        .count();
                overlaps[item] = (double) both / (cluster.length + entities[truth[item]].length - both);
            }
        }
        return overlaps;
    }
}
