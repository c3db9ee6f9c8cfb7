package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.proof.Inequality;

/**
 * An {@link Inequality} without its amount, spelled out in numbered pairs: of the first {@code splits} pairs being
 * split and the others being joined, at least {@code rhs} happen.
 */
final class CutRow {
    private static final int[] NO_ITEMS = {};

    final int[] pairs;
    final int splits;
    final int rhs;
    /** A hash that does not depend on the order of the pairs. A collision only costs the bound one inequality. */
    final long key;

    /** A cycle's path, or the first side of a 2-partition. */
    final int[] left;
    /** The second side, which a cycle leaves empty. */
    final int[] right;

    private CutRow(int[] left, int[] right, int[] pairs, int splits, int rhs) {
        this.left = left;
        this.right = right;
        this.pairs = pairs;
        this.splits = splits;
        this.rhs = rhs;
        long hash = 0;
        for (int i = 0; i < pairs.length; i++) {
            hash += LongIntMap.mix(2L * pairs[i] + (i < splits ? 1 : 2));
        }
        key = hash;
    }

    static CutRow of(PairTable table, Inequality inequality) {
        if (inequality instanceof Inequality.Cycle cycle) {
            return cycle(table, cycle.path());
        }
        Inequality.TwoPartition sides = (Inequality.TwoPartition) inequality;
        return twoPartition(table, sides.left(), sides.right());
    }

    static CutRow cycle(PairTable table, int... path) {
        int[] pairs = new int[path.length];
        for (int i = 0; i < path.length; i++) {
            pairs[i] = table.obtain(path[i], path[i + 1 == path.length ? 0 : i + 1]);
        }
        return new CutRow(path, NO_ITEMS, pairs, path.length - 1, 1);
    }

    static CutRow twoPartition(PairTable table, int[] left, int[] right) {
        int items = left.length + right.length;
        int[] pairs = new int[items * (items - 1) / 2];
        int across = 0;
        for (int u : left) {
            for (int v : right) {
                pairs[across++] = table.obtain(u, v);
            }
        }
        listWithin(table, right, pairs, listWithin(table, left, pairs, across));
        return new CutRow(left, right, pairs, across, across - Math.min(left.length, right.length));
    }

    private static int listWithin(PairTable table, int[] side, int[] pairs, int next) {
        for (int i = 0; i < side.length; i++) {
            for (int j = 0; j < i; j++) {
                pairs[next++] = table.obtain(side[i], side[j]);
            }
        }
        return next;
    }

    Inequality withAmount(double amount) {
        return right.length == 0
                ? new Inequality.Cycle(left, amount)
                : new Inequality.TwoPartition(left, right, amount);
    }
}
