package dev.coterie.core.internal.proof;

/**
 * A fact about all clusterings, "of these pairs split and those pairs joined, at least rhs happen", and the amount
 * of weight that is spent on it. Its items are distinct; its pairs need not be observed.
 */
public sealed interface Inequality {
    double amount();

    /** Some pair along the path is split, or its two ends are joined. The right-hand side is 1. */
    record Cycle(int[] path, double amount) implements Inequality {}

    /**
     * The 2-partition inequality of Grötschel and Wakabayashi: pairs split across the two sides plus pairs joined
     * within a side number at least {@code |left| * |right| - min(|left|, |right|)}. With one item on the left it is
     * a star.
     */
    record TwoPartition(int[] left, int[] right, double amount) implements Inequality {}
}
