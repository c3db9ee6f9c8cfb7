package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.branchcut.CutRow;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.proof.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Finds 2-partition inequalities that a dense point violates, greedily. The smaller side's items are called centres,
 * and the other side's leaves. From a centre and a first leaf it adds leaves while they raise the violation, then tries
 * another centre, and so on, keeping the deepest cut on the way.
 *
 * <p>An item's pull is its entries to the centres less those to the leaves. Making it a leaf raises the violation by
 * its pull, and making it a centre by {@code -pull - 1}.
 */
final class GreedySeparator {
    private static final int MAX_ITEMS = 14;
    private static final int MAX_CENTRES = 3;
    private static final int STARTS_PER_CENTRE = 24;
    private static final int CUTS_PER_CENTRE = 16;
    private static final double MIN_GAIN = 0.02;
    private static final double MIN_VIOLATION = 1e-3;

    private final DenseMatrix point;
    private final MatrixArithmetic arithmetic;
    private final double[] pulls;
    private final boolean[] taken;
    private final int[] centres = new int[MAX_CENTRES];
    private final int[] leaves = new int[MAX_ITEMS];
    private int centreCount;
    private int leafCount;
    private double violation;

    /** The depth is the distance from the point to the cut's hyperplane. */
    private record Violated(int[] centres, int[] leaves, double depth) {
        static final Violated NONE = new Violated(new int[0], new int[0], 0);

        /** A triangle is written as a cycle, the shorter of its two forms in a certificate. */
        CutRow row() {
            Inequality inequality = centres.length + leaves.length == 3
                    ? new Inequality.Cycle(new int[] {leaves[0], centres[0], leaves[1]}, 0)
                    : new Inequality.TwoPartition(centres, leaves, 0);
            return CutRow.of(inequality, LowerTriangle::index);
        }
    }

    /** The point is a packed triangle. */
    GreedySeparator(double[] packed, int items, MatrixArithmetic arithmetic) {
        this.point = DenseMatrix.zeros(items, items);
        this.arithmetic = arithmetic;
        this.pulls = new double[items];
        this.taken = new boolean[items];
        for (int u = 0; u < items; u++) {
            System.arraycopy(packed, LowerTriangle.index(u, 0), point.data(), point.start(u), u);
        }
        point.mirror(0, items);
    }

    /** The deepest cuts that a few random first leaves lead to, for each item as the first centre. */
    List<CutRow> find(SplittableRandom random) {
        List<CutRow> found = new ArrayList<>();
        int[] near = new int[point.rows()];
        for (int centre = 0; centre < point.rows(); centre++) {
            int count = 0;
            for (int item = 0; item < point.rows(); item++) {
                if (point.get(centre, item) > MIN_GAIN) {
                    near[count++] = item;
                }
            }
            List<Violated> violated = new ArrayList<>();
            for (int start = 0; start < STARTS_PER_CENTRE && count > 0; start++) {
                int pick = random.nextInt(count);
                violated.add(grow(centre, near[pick]));
                near[pick] = near[--count];
            }
            violated.removeIf(cut -> cut.depth() <= 0);
            violated.sort(Comparator.comparingDouble(cut -> -cut.depth()));
            Set<Long> keys = new HashSet<>();
            for (int i = 0; i < violated.size() && keys.size() < CUTS_PER_CENTRE; i++) {
                CutRow row = violated.get(i).row();
                if (keys.add(row.key())) {
                    found.add(row);
                }
            }
        }
        return found;
    }

    private Violated grow(int centre, int firstLeaf) {
        Arrays.fill(pulls, 0);
        Arrays.fill(taken, false);
        centreCount = 0;
        leafCount = 0;
        violation = 0;
        addCentre(centre);
        addLeaf(firstLeaf);
        Violated best = Violated.NONE;
        while (centreCount + leafCount < MAX_ITEMS) {
            int next = strongest(1, MIN_GAIN);
            if (next >= 0) {
                addLeaf(next);
            } else if (centreCount < Math.min(leafCount, MAX_CENTRES) && (next = strongest(-1, 0.5)) >= 0) {
                addCentre(next);
            } else {
                break;
            }
            best = deeper(best);
        }
        arithmetic.spend((centreCount + leafCount + 1) * (20.0 + point.rows()));
        return best;
    }

    private Violated deeper(Violated best) {
        int size = centreCount + leafCount;
        double depth = violation / Math.sqrt(size * (size - 1) / 2.0);
        if (violation < MIN_VIOLATION || depth <= best.depth() || leafCount <= centreCount) {
            return best;
        }
        return new Violated(Arrays.copyOf(centres, centreCount), Arrays.copyOf(leaves, leafCount), depth);
    }

    /** The free item whose pull, times the sign, is highest and above the floor; or -1. */
    private int strongest(int sign, double floor) {
        int best = -1;
        double highest = floor;
        for (int item = 0; item < pulls.length; item++) {
            if (sign * pulls[item] > highest && !taken[item]) {
                highest = sign * pulls[item];
                best = item;
            }
        }
        return best;
    }

    private void addCentre(int item) {
        violation -= pulls[item] + 1;
        centres[centreCount++] = item;
        take(item, 1);
    }

    private void addLeaf(int item) {
        violation += pulls[item];
        leaves[leafCount++] = item;
        take(item, -1);
    }

    private void take(int item, int sign) {
        taken[item] = true;
        Kernels.FASTEST.addScaled(sign, point.data(), point.start(item), pulls, 0, pulls.length);
    }
}
