package dev.coterie.core.internal.incremental;

import java.util.Arrays;

/** A sparse symmetric matrix that changes one pair at a time. */
final class PairValues {
    private NeighbourRow[] rows = new NeighbourRow[0];
    private long pairs;
    private long indexed;

    NeighbourRow of(int item) {
        NeighbourRow row = item < rows.length ? rows[item] : null;
        return row == null ? NeighbourRow.EMPTY : row;
    }

    /** The pairs with a value other than 0. */
    long pairs() {
        return pairs;
    }

    /** The entries in the hash indexes of hubs. */
    long indexed() {
        return indexed;
    }

    /** Sets a pair's value, and returns the one that it had. */
    double set(int u, int v, double value) {
        double old = of(u).valueOf(v);
        if (old != value) {
            int needed = Math.max(u, v) + 1;
            if (needed > rows.length) {
                rows = Arrays.copyOf(rows, needed + needed / 4);
            }
            indexed -= of(u).indexed() + of(v).indexed();
            rows[u] = of(u).with(v, value);
            rows[v] = of(v).with(u, value);
            indexed += of(u).indexed() + of(v).indexed();
            pairs += (value != 0 ? 1 : 0) - (old != 0 ? 1 : 0);
        }
        return old;
    }
}
