package dev.coterie.api.internal.graph;

import java.util.Arrays;

/**
 * A map from pairs of items to a number, as one unsorted row per item: 16 bytes a pair, and no hash table. A look-up
 * scans the shorter of the two rows.
 */
final class Rows {
    static final int ABSENT = -1;
    private static final int[] EMPTY = {0};

    /** A row is its number of pairs, followed by the other item and the value of each. */
    private int[][] rows = new int[0][];

    int degree(int item) {
        return row(item)[0];
    }

    int other(int item, int index) {
        return rows[item][1 + 2 * index];
    }

    int value(int item, int index) {
        return rows[item][2 + 2 * index];
    }

    int get(int u, int v) {
        int near = degree(u) <= degree(v) ? u : v;
        int index = indexOf(near, near == u ? v : u);
        return index == ABSENT ? ABSENT : value(near, index);
    }

    /** Adds a pair that is absent. */
    void add(int u, int v, int value) {
        append(u, v, value);
        append(v, u, value);
    }

    /** Removes a pair that is present. */
    void remove(int u, int v) {
        drop(u, v);
        drop(v, u);
    }

    private int[] row(int item) {
        return item < rows.length ? rows[item] : EMPTY;
    }

    private int indexOf(int item, int other) {
        int[] row = row(item);
        for (int index = 0; index < row[0]; index++) {
            if (row[1 + 2 * index] == other) {
                return index;
            }
        }
        return ABSENT;
    }

    private void append(int item, int other, int value) {
        if (item >= rows.length) {
            int known = rows.length;
            rows = Arrays.copyOf(rows, item + 1 + item / 2);
            Arrays.fill(rows, known, rows.length, EMPTY);
        }
        int degree = degree(item);
        if (rows[item].length == 1 + 2 * degree) {
            rows[item] = Arrays.copyOf(rows[item], 1 + 2 * (degree + 2 + degree / 4));
        }
        rows[item][1 + 2 * degree] = other;
        rows[item][2 + 2 * degree] = value;
        rows[item][0]++;
    }

    private void drop(int item, int other) {
        int index = indexOf(item, other);
        int[] row = rows[item];
        int last = --row[0];
        System.arraycopy(row, 1 + 2 * last, row, 1 + 2 * index, 2);
        if (last == 0) {
            rows[item] = EMPTY;
        }
    }
}
