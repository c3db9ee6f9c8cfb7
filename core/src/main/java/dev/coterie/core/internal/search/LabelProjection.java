package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.UnionFind;

/** Carries clusterings between a level and its contraction. Groups are normalized labels of the finer level. */
final class LabelProjection {
    private LabelProjection() {}

    /** The largest groups that neither clustering splits and that similar pairs hold together. */
    static int[] common(SearchGraph level, int[] first, int[] second, WorkCounter counter) {
        UnionFind groups = new UnionFind(level.items());
        for (int u = 0; u < level.items(); u++) {
            for (int slot = level.offsets()[u]; slot < level.offsets()[u + 1]; slot++) {
                int v = level.neighbours()[slot];
                if (v < u && first[u] == first[v] && second[u] == second[v] && level.weights()[slot] > 0) {
                    groups.union(u, v);
                }
            }
            counter.spend(20 + 4L * level.degree(u));
        }
        return groups.labels();
    }

    /** The clustering of the groups, given one of the items that splits no group. */
    static int[] restrict(int[] labels, int[] groups) {
        int[] coarse = new int[Labels.count(groups)];
        for (int item = 0; item < labels.length; item++) {
            coarse[groups[item]] = labels[item];
        }
        return Labels.normalize(coarse);
    }

    /** Gives each item the label of its group. */
    static int[] expand(int[] coarse, int[] groups) {
        int[] labels = new int[groups.length];
        for (int item = 0; item < labels.length; item++) {
            labels[item] = coarse[groups[item]];
        }
        return labels;
    }
}
