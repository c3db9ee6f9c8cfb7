package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import java.util.Arrays;

/** Carries clusterings between a level and its contraction. Groups are normalized labels of the finer level. */
final class Groups {
    private Groups() {}

    /** The clustering of the groups, given one of the items that splits no group. */
    static int[] restrict(int[] labels, int[] groups) {
        int[] coarse = new int[Labels.count(groups)];
        for (int item = 0; item < labels.length; item++) {
            coarse[groups[item]] = labels[item];
        }
        return Labels.normalize(coarse);
    }

    /** Gives each item the label of its group, and says whether the clusters changed. */
    static boolean project(int[] coarse, int[] groups, int[] labels) {
        boolean changed = !Arrays.equals(restrict(labels, groups), Labels.normalize(coarse));
        for (int item = 0; item < labels.length; item++) {
            labels[item] = coarse[groups[item]];
        }
        return changed;
    }
}
