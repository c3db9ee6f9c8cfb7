package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;

/**
 * The inequality "pairs joined between a centre and its leaves, less pairs joined among the leaves, number at most 1",
 * with its multiplier. With two leaves it is the triangle inequality. Stars on the same items are equal.
 */
final class Star {
    /** The centre, then the leaves in ascending order. */
    private final int[] items;
    /** Where its pairs are in a packed lower triangle: first those of the centre. */
    private final int[] pairs;

    private double multiplier;

    Star(int[] centreAndLeaves, double multiplier) {
        this.items = centreAndLeaves;
        this.multiplier = multiplier;
        Arrays.sort(items, 1, items.length);
        this.pairs = new int[items.length * (items.length - 1) / 2];
        int count = 0;
        for (int first = 0; first < items.length; first++) {
            for (int second = first + 1; second < items.length; second++) {
                pairs[count++] = packed(items[first], items[second]);
            }
        }
    }

    /** Where an entry is in a lower triangle, diagonal included, that is stored row after row. */
    static int packed(int u, int v) {
        int row = Math.max(u, v);
        return row * (row + 1) / 2 + Math.min(u, v);
    }

    /** The centre, then the leaves. Read only. */
    int[] items() {
        return items;
    }

    int pairs() {
        return pairs.length;
    }

    double multiplier() {
        return multiplier;
    }

    void scale(double factor) {
        multiplier *= factor;
    }

    /** Moves a point against the inequality's normal, by the multiplier. */
    void press(double[] point) {
        press(point, multiplier);
    }

    /**
     * One step of Hildreth's method toward the projection onto the box and all stars. The point is the unclipped one,
     * already pressed by every multiplier.
     */
    void project(double[] point) {
        int leaves = items.length - 1;
        double excess = -1;
        for (int i = 0; i < leaves; i++) {
            excess += clip(point[pairs[i]]);
        }
        for (int i = leaves; i < pairs.length; i++) {
            excess -= clip(point[pairs[i]]);
        }
        double change = Math.max(-multiplier, excess / pairs.length);
        if (change != 0) {
            multiplier += change;
            press(point, change);
        }
    }

    static double clip(double value) {
        return 0.5 * (Math.abs(value) - Math.abs(value - 1) + 1);
    }

    Inequality spend(double amount) {
        return items.length == 3
                ? new Inequality.Cycle(new int[] {items[1], items[0], items[2]}, amount)
                : new Inequality.TwoPartition(new int[] {items[0]}, Arrays.copyOfRange(items, 1, items.length), amount);
    }

    private void press(double[] point, double by) {
        int leaves = items.length - 1;
        for (int i = 0; i < leaves; i++) {
            point[pairs[i]] -= by;
        }
        for (int i = leaves; i < pairs.length; i++) {
            point[pairs[i]] += by;
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Star star && Arrays.equals(items, star.items);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int item : items) {
            hash = hash * 8191 + item;
        }
        return hash;
    }
}
