package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;

/** Cuts clusters into small groups: each item that is still alone joins the group in its cluster that pulls it most. */
final class Coarsening {
    private final SearchGraph level;
    private final int[] labels;
    private final int[] groups;
    private final int[] groupSizes;
    private final double[] pulls;
    private final int[] touched;

    private Coarsening(SearchGraph level, int[] labels) {
        this.level = level;
        this.labels = labels;
        groups = Labels.singletons(level.items());
        groupSizes = level.sizes().clone();
        pulls = new double[level.items()];
        touched = new int[level.items()];
    }

    /** Returns normalized groups. */
    static int[] of(SearchGraph level, int[] labels, int[] order, WorkCounter counter) {
        Coarsening grouping = new Coarsening(level, labels);
        for (int item : order) {
            counter.spend(20 + 4L * grouping.place(item));
        }
        return Labels.normalize(grouping.groups);
    }

    /** Returns the number of slots read. */
    private int place(int item) {
        int size = level.sizes()[item];
        if (groupSizes[item] != size) {
            return 0;
        }
        int count = 0;
        for (int slot = level.offsets()[item], end = level.offsets()[item + 1]; slot < end; slot++) {
            int other = level.neighbours()[slot];
            if (labels[other] == labels[item]) {
                touched[count++] = groups[other];
                pulls[groups[other]] += level.weights()[slot];
            }
        }
        double best = level.slack()[item];
        for (int i = 0; i < count; i++) {
            int group = touched[i];
            double pull = pulls[group] - level.penalty() * size * groupSizes[group];
            pulls[group] = 0;
            if (pull > best) {
                best = pull;
                groups[item] = group;
            }
        }
        groupSizes[item] -= size;
        groupSizes[groups[item]] += size;
        return level.degree(item);
    }
}
