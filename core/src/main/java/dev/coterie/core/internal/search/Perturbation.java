package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import java.util.SplittableRandom;

/**
 * Changes many whole clusters at once. Most return to what they were, and {@link PartitionCrossover} keeps the few
 * changes that gain. Both methods take normalized labels and return new ones.
 */
final class Perturbation {
    private Perturbation() {}

    /** Breaks about a {@code share} of the clusters into single items. */
    static int[] dissolve(int[] labels, double share, SplittableRandom random) {
        int[] targets = Labels.singletons(Labels.count(labels));
        for (int cluster = 0; cluster < targets.length; cluster++) {
            if (random.nextDouble() < share) {
                targets[cluster] = -1;
            }
        }
        return Labels.normalize(LabelProjection.expand(targets, labels));
    }

    /**
     * Forces about a {@code share} of the clusters into a cluster at least as large, drawn by the weight of the similar
     * pairs between them. The items that fit badly then leave, so this finds the part of a cluster that belongs
     * elsewhere.
     */
    static int[] merge(SearchGraph level, int[] labels, double share, SplittableRandom random, WorkCounter counter) {
        int[][] members = Labels.members(labels);
        int[] targets = Labels.singletons(members.length);
        for (int cluster = 0; cluster < members.length; cluster++) {
            if (random.nextDouble() >= share) {
                continue;
            }
            double total = 0;
            for (int item : members[cluster]) {
                for (int slot = level.offsets()[item]; slot < level.offsets()[item + 1]; slot++) {
                    int other = labels[level.neighbours()[slot]];
                    double weight = level.weights()[slot];
                    if (other != cluster && weight > 0 && members[other].length >= members[cluster].length) {
                        total += weight;
                        targets[cluster] = random.nextDouble() * total < weight ? other : targets[cluster];
                    }
                }
                counter.spend(20 + 3L * level.degree(item));
            }
        }
        return Labels.normalize(LabelProjection.expand(targets, labels));
    }
}
