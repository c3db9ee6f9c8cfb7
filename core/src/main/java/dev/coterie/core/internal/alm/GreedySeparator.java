package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds cuts that a point violates, greedily. From a centre and a first leaf it adds leaves while they raise the
 * violation, then tries another centre, and so on, keeping the deepest cut on the way.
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
    private final MatrixArithmetic compute;
    private final double[] pulls;
    private final boolean[] taken;
    private final int[] centres = new int[MAX_CENTRES];
    private final int[] leaves = new int[MAX_ITEMS];
    private int centreCount;
    private int leafCount;
    private double violation;

    /** The depth is the distance from the point to the cut's hyperplane. */
    private record Violated(int[] items, int centres, double depth) {
        static final Violated NONE = new Violated(new int[0], 0, 0);
    }

    /** The point is a packed triangle. */
    GreedySeparator(double[] packed, int items, MatrixArithmetic compute) {
        this.point = DenseMatrix.zeros(items, items);
        this.compute = compute;
        this.pulls = new double[items];
        this.taken = new boolean[items];
        for (int u = 0; u < items; u++) {
            System.arraycopy(packed, LowerTriangle.index(u, 0), point.data(), point.start(u), u);
        }
        point.mirror(0, items);
    }

    /** The deepest cuts that a few random first leaves lead to, for each item as the first centre. */
    List<TwoPartitionCut> find(SplittableRandom random) {
        List<TwoPartitionCut> found = new ArrayList<>();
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
            violated.stream()
                    .filter(cut -> cut.depth() > 0)
                    .sorted(Comparator.comparingDouble(cut -> -cut.depth()))
                    .map(cut -> new TwoPartitionCut(cut.items(), cut.centres(), 0))
                    .distinct()
                    .limit(CUTS_PER_CENTRE)
                    .forEach(found::add);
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
        compute.spend((centreCount + leafCount + 1) * (20.0 + point.rows()));
        return best;
    }

    private Violated deeper(Violated best) {
        int size = centreCount + leafCount;
        double depth = violation / Math.sqrt(size * (size - 1) / 2.0);
        if (violation < MIN_VIOLATION || depth <= best.depth() || leafCount <= centreCount) {
            return best;
        }
        int[] items = Arrays.copyOf(centres, size);
        System.arraycopy(leaves, 0, items, centreCount, leafCount);
        return new Violated(items, centreCount, depth);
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
