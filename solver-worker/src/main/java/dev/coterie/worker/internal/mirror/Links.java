package dev.coterie.worker.internal.mirror;

/** The constraints on a pair, as bits in a row's value. Two observers may give a pair both. */
public final class Links {
    public static final int NONE = 0;
    public static final int MUST = 1;
    public static final int CANNOT = 2;

    private Links() {}

    public static boolean must(double links) {
        return ((int) links & MUST) != 0;
    }

    public static boolean cannot(double links) {
        return ((int) links & CANNOT) != 0;
    }
}
