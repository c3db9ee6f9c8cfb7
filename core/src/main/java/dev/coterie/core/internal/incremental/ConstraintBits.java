package dev.coterie.core.internal.incremental;

/** The constraints on a pair, as bits in a row's value. Two observers may give a pair both. */
final class ConstraintBits {
    static final int NONE = 0;
    static final int MUST = 1;
    static final int CANNOT = 2;

    private ConstraintBits() {}

    static int of(boolean must, boolean cannot) {
        return (must ? MUST : NONE) | (cannot ? CANNOT : NONE);
    }

    static boolean must(double bits) {
        return ((int) bits & MUST) != 0;
    }

    static boolean cannot(double bits) {
        return ((int) bits & CANNOT) != 0;
    }
}
