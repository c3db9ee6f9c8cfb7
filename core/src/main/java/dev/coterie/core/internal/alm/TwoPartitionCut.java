package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;

/**
 * A 2-partition inequality with its multiplier: pairs joined between centres and leaves, less pairs joined among the
 * centres or among the leaves, number at most the centres. One centre and two leaves give the triangle inequality.
 * Cuts on the same centres and leaves are equal.
 */
final class TwoPartitionCut {
    /** Full steps, with only a few sweeps, make the ALM oscillate. */
    private static final double DAMPING = 0.7;

    /** The centres, then the leaves, each in ascending order. */
    private final int[] items;

    private final int centres;
    /** Where its pairs are in a packed triangle: first those between a centre and a leaf. */
    private final int[] pairs;

    private final int across;
    private double multiplier;

    /** Takes ownership of the items. The leaves must outnumber the centres. */
    TwoPartitionCut(int[] items, int centres, double multiplier) {
        this.items = items;
        this.centres = centres;
        this.multiplier = multiplier;
        Arrays.sort(items, 0, centres);
        Arrays.sort(items, centres, items.length);
        this.across = centres * (items.length - centres);
        this.pairs = new int[items.length * (items.length - 1) / 2];
        int nextAcross = 0;
        int nextWithin = across;
        for (int first = 0; first < items.length; first++) {
            for (int second = first + 1; second < items.length; second++) {
                boolean crosses = first < centres && second >= centres;
                pairs[crosses ? nextAcross++ : nextWithin++] = LowerTriangle.index(items[first], items[second]);
            }
        }
    }

    /** The centres, then the leaves. Read only. */
    int[] items() {
        return items;
    }

    int centres() {
        return centres;
    }

    int pairs() {
        return pairs.length;
    }

    double multiplier() {
        return multiplier;
    }

    /** Moves a point against the inequality's normal, by the multiplier. */
    void press(double[] point) {
        if (multiplier > 0) {
            move(point, multiplier);
        }
    }

    /**
     * One step of Hildreth's method toward the projection onto the box and all cuts. The point is the unclipped one,
     * already pressed by every multiplier.
     */
    void project(double[] point) {
        double sum = 0;
        for (int i = 0; i < across; i++) {
            sum += centred(point[pairs[i]]);
        }
        for (int i = across; i < pairs.length; i++) {
            sum -= centred(point[pairs[i]]);
        }
        double excess = (sum + 2 * across - pairs.length) / 2 - centres;
        double change = Math.max(-multiplier, DAMPING * excess / pairs.length);
        if (change != 0) {
            multiplier += change;
            move(point, change);
        }
    }

    /** {@code 2 * clip(value, 0, 1) - 1}, in a form that is quicker than min and max. */
    private static double centred(double value) {
        return Math.abs(value) - Math.abs(value - 1);
    }

    Inequality spend(double amount) {
        return items.length == 3
                ? new Inequality.Cycle(new int[] {items[1], items[0], items[2]}, amount)
                : new Inequality.TwoPartition(
                        Arrays.copyOf(items, centres), Arrays.copyOfRange(items, centres, items.length), amount);
    }

    private void move(double[] point, double by) {
        for (int i = 0; i < across; i++) {
            point[pairs[i]] -= by;
        }
        for (int i = across; i < pairs.length; i++) {
            point[pairs[i]] += by;
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof TwoPartitionCut cut && centres == cut.centres && Arrays.equals(items, cut.items);
    }

    @Override
    public int hashCode() {
        int hash = centres;
        for (int item : items) {
            hash = hash * 8191 + item;
        }
        return hash;
    }
}
