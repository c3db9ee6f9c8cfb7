package dev.coterie.api.internal.graph;

/** Packs an unordered pair of item handles into one number. */
public final class PairKeys {
    private PairKeys() {}

    public static long of(int u, int v) {
        return (long) Math.min(u, v) << 32 | Math.max(u, v);
    }

    public static int first(long pair) {
        return (int) (pair >>> 32);
    }

    public static int second(long pair) {
        return (int) pair;
    }
}
