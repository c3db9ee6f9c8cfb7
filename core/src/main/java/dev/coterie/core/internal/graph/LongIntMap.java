package dev.coterie.core.internal.graph;

import java.util.Arrays;

/** An open-addressing map from longs to non-negative ints. */
public final class LongIntMap {
    private long[] keys = new long[16];
    /** One more than the value, so that 0 marks a free cell. */
    private int[] values = new int[16];

    private int size;

    /** The finalizer of SplitMix64. */
    public static long mix(long key) {
        key = (key ^ (key >>> 30)) * 0xbf58476d1ce4e5b9L;
        key = (key ^ (key >>> 27)) * 0x94d049bb133111ebL;
        return key ^ (key >>> 31);
    }

    /** The key's value, or -1. */
    public int get(long key) {
        return values[cell(key)] - 1;
    }

    /** Adds a key that is not in the map. */
    public void add(long key, int value) {
        if (2 * ++size > keys.length) {
            grow();
        }
        int cell = cell(key);
        keys[cell] = key;
        values[cell] = value + 1;
    }

    public void clear() {
        Arrays.fill(values, 0);
        size = 0;
    }

    private int cell(long key) {
        int mask = keys.length - 1;
        int cell = (int) mix(key) & mask;
        while (values[cell] != 0 && keys[cell] != key) {
            cell = (cell + 1) & mask;
        }
        return cell;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldValues = values;
        keys = new long[2 * oldKeys.length];
        values = new int[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldValues[old] != 0) {
                int cell = cell(oldKeys[old]);
                keys[cell] = oldKeys[old];
                values[cell] = oldValues[old];
            }
        }
    }
}
