package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.linalg.Compute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds stars that a point violates. For each centre and first leaf it takes the most violated triangle, and then
 * adds leaves greedily for as long as one raises the violation.
 */
final class StarSeparator {
    private static final int MAX_LEAVES = 6;
    private static final double MIN_GAIN = 0.02;
    private static final double MIN_VIOLATION = 1e-3;

    private final double[] point;
    private final int items;

    /** The depth is the distance from the point to the star's hyperplane. */
    private record Violated(int[] items, double depth) {}

    private StarSeparator(double[] point, int items) {
        this.point = point;
        this.items = items;
    }

    /** Up to {@code perCentre} of the deepest stars of each centre. The point is a packed lower triangle. */
    static List<Star> find(double[] point, int items, int perCentre, Compute compute) {
        StarSeparator separator = new StarSeparator(point, items);
        List<Star> found = new ArrayList<>();
        for (int centre = 0; centre < items; centre++) {
            separator.around(centre, compute).stream()
                    .sorted(Comparator.comparingDouble(violated -> -violated.depth()))
                    .map(violated -> new Star(violated.items(), 0))
                    .distinct()
                    .limit(perCentre)
                    .forEach(found::add);
        }
        return found;
    }

    private List<Violated> around(int centre, Compute compute) {
        int[] near = new int[items];
        double[] ties = new double[items];
        int count = 0;
        for (int item = 0; item < items; item++) {
            if (item != centre && point[Star.packed(centre, item)] > MIN_GAIN) {
                ties[count] = point[Star.packed(centre, item)];
                near[count++] = item;
            }
        }
        List<Violated> violated = new ArrayList<>();
        double[] gains = new double[count];
        int[] star = new int[MAX_LEAVES + 1];
        star[0] = centre;
        int scans = 0;
        for (int first = 0; first < count; first++) {
            System.arraycopy(ties, 0, gains, 0, count);
            double violation = -1;
            double depth = 0;
            int deepest = 0;
            int leaves = 0;
            for (int next = first; next >= 0; scans++) {
                violation += gains[next];
                star[++leaves] = near[next];
                double distance = violation / Math.sqrt(leaves * (leaves + 1) / 2.0);
                if (violation > MIN_VIOLATION && distance > depth) {
                    depth = distance;
                    deepest = leaves;
                }
                next = leaves < MAX_LEAVES ? bestLeaf(near, gains, near[next]) : -1;
            }
            if (deepest > 0) {
                violated.add(new Violated(Arrays.copyOf(star, deepest + 1), depth));
            }
        }
        compute.spend(2.0 * scans * count + 4.0 * items + 200.0 * violated.size());
        return violated;
    }

    /** Charges the candidates for their pairs with a new leaf, and picks the one that still gains most, or -1. */
    private int bestLeaf(int[] near, double[] gains, int leaf) {
        int best = -1;
        double bestGain = MIN_GAIN;
        for (int i = 0; i < gains.length; i++) {
            gains[i] -= point[Star.packed(leaf, near[i])];
            if (gains[i] > bestGain) {
                bestGain = gains[i];
                best = i;
            }
        }
        return best;
    }
}
