package dev.coterie.bench.internal.worker;

import java.util.SplittableRandom;

/**
 * Pairs as entity resolution gives them. Items are compared only within blocks, each block holds entities of five
 * items, and a share of the verdicts is wrong, which ties entities into components.
 *
 * @param pairsPerItem 2 gives blocks of one entity; 10 gives blocks of five, with five sixths of their pairs observed
 */
record SmallComponents(int items, int pairsPerItem, double noise) {
    private static final int ENTITY = 5;

    /** A prime above any number of blocks, so that multiplying by it shuffles them. */
    private static final long SHUFFLE = 2_147_483_647L;

    interface Sink {
        void observe(String a, String b, boolean similar);
    }

    SmallComponents {
        if (pairsPerItem < 2 || items < 1 || items % blockSize(pairsPerItem) != 0) {
            throw new IllegalArgumentException(items + " items with " + pairsPerItem + " pairs each: give 2 or more "
                    + "pairs, and a multiple of " + blockSize(pairsPerItem) + " items");
        }
    }

    static String id(long item) {
        return "record-" + item;
    }

    long pairs() {
        return (long) items * pairsPerItem;
    }

    /** Blocks arrive interleaved, in an order that no cache can follow. */
    void generateInterleaved(Sink sink) {
        SplittableRandom random = new SplittableRandom(1);
        int size = blockSize(pairsPerItem);
        int blocks = items / size;
        for (int u = 0; u < size; u++) {
            for (int turn = 0; turn < blocks; turn++) {
                compare(turn * SHUFFLE % blocks * size, u, random, sink);
            }
        }
    }

    /** Blocks arrive whole, so that a running platform solves and publishes each once. */
    void generate(Sink sink) {
        SplittableRandom random = new SplittableRandom(1);
        int size = blockSize(pairsPerItem);
        for (int item = 0; item < items; item++) {
            compare(item - item % size, item % size, random, sink);
        }
    }

    /** Compares an item with the next few around its block. */
    private void compare(long blockStart, int u, SplittableRandom random, Sink sink) {
        for (int step = 1; step <= pairsPerItem; step++) {
            int v = (u + step) % blockSize(pairsPerItem);
            boolean similar = (u / ENTITY == v / ENTITY) != (random.nextDouble() < noise);
            sink.observe(id(blockStart + u), id(blockStart + v), similar);
        }
    }

    private static int blockSize(int pairsPerItem) {
        return (2 * pairsPerItem / ENTITY + 1) * ENTITY;
    }
}
