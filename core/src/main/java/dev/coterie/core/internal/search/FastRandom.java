package dev.coterie.core.internal.search;

import java.util.Arrays;

/** Cheap random numbers for the inner loop of annealing: a linear congruential generator and a table. */
final class FastRandom {
    private static final int TABLE_BITS = 12;
    private static final double[] EXPONENTIAL = new double[1 << TABLE_BITS];

    static {
        Arrays.setAll(EXPONENTIAL, i -> -StrictMath.log((i + 0.5) / EXPONENTIAL.length));
    }

    private long state;

    FastRandom(long seed) {
        state = seed;
    }

    /** A uniform non-negative int. */
    int draw() {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) (state >>> 33);
    }

    /** Exceeds x with probability exp(-x). */
    double exponential() {
        return EXPONENTIAL[draw() >>> (31 - TABLE_BITS)];
    }
}
