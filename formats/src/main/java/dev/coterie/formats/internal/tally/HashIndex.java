package dev.coterie.formats.internal.tally;

import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntPredicate;

/**
 * An open-addressing index that numbers keys from 0 in order of arrival, at 4 to 11 bytes a key. The subclass stores
 * the keys. Hashes are seeded at random, so that no file can make them collide.
 */
abstract class HashIndex {
    static final int ABSENT = -1;

    private final long seed = ThreadLocalRandom.current().nextLong();

    /** A key's number plus one, or 0 for a free slot. */
    private int[] slots = new int[16];

    private int size;

    abstract long hashOf(int number);

    final int size() {
        return size;
    }

    final long mix(long hash, long word) {
        long mixed = (hash ^ word ^ seed) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        return mixed ^ (mixed >>> 32);
    }

    /** The number of the key with this hash that passes the test, or {@link #ABSENT}. */
    final int find(long hash, IntPredicate isKey) {
        for (int slot = (int) hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if (isKey.test(slots[slot] - 1)) {
                return slots[slot] - 1;
            }
        }
        return ABSENT;
    }

    /** Numbers the key that the subclass has just stored at {@link #size}. */
    final int append(long hash) {
        if (size >= slots.length / 4 * 3) {
            reindex(slots.length * 2);
        }
        place(hash, size);
        return size++;
    }

    /** For when the keys have changed. */
    final void reindex() {
        reindex(slots.length);
    }

    /** Frees the index. The keys can still be read by number. */
    final void seal() {
        slots = new int[0];
    }

    private void reindex(int capacity) {
        slots = new int[capacity];
        for (int number = 0; number < size; number++) {
            place(hashOf(number), number);
        }
    }

    private void place(long hash, int number) {
        int slot = (int) hash & (slots.length - 1);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = number + 1;
    }
}
