package dev.coterie.api.internal.graph;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;

/**
 * A map from pairs of items to a number, as one unsorted row per item: 16 bytes a pair, and no hash table. A look-up
 * scans the shorter of the two rows. A removal has to search both, so a long row gets an index at its first removal.
 */
final class PairMap {
    static final int ABSENT = -1;
    private static final int[] EMPTY = {0};
    private static final int LONGEST_SCAN = 1024;

    /** A row is its number of pairs, followed by the other item and the value of each. */
    private int[][] rows = new int[0][];
    /** For some long rows, the place of each other item. */
    private final Int2ObjectMap<Int2IntMap> indexes = new Int2ObjectOpenHashMap<>();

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
        Int2IntMap places = indexes.get(item);
        if (places != null) {
            return places.getOrDefault(other, ABSENT);
        }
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
        Int2IntMap places = indexes.get(item);
        if (places != null) {
            places.put(other, degree);
        }
    }

    private void drop(int item, int other) {
        if (degree(item) > LONGEST_SCAN && !indexes.containsKey(item)) {
            indexes.put(item, index(item));
        }
        int index = indexOf(item, other);
        int[] row = rows[item];
        int last = --row[0];
        System.arraycopy(row, 1 + 2 * last, row, 1 + 2 * index, 2);
        if (last == 0) {
            rows[item] = EMPTY;
        }
        Int2IntMap places = indexes.get(item);
        if (places != null) {
            places.put(other(item, index), index);
            places.remove(other);
            // Half, so that a row whose length hovers at the limit is not indexed again and again.
            if (last < LONGEST_SCAN / 2) {
                indexes.remove(item);
            }
        }
    }

    private Int2IntMap index(int item) {
        Int2IntMap places = new Int2IntOpenHashMap(degree(item));
        for (int index = 0; index < degree(item); index++) {
            places.put(other(item, index), index);
        }
        return places;
    }
}
