package dev.coterie.core.internal.reduce;

/**
 * One step of a reduction, as a certificate tells it. Items are named as in {@link Kernel#names}. The steps nest:
 * each {@link Enter} has its {@link Leave}.
 */
public sealed interface ReductionStep {
    /** Two items of the current part become one. */
    record Contract(SafeMerge merge) implements ReductionStep {}

    /** The pairs among these items become a part of their own. */
    record Enter(int[] names) implements ReductionStep {}

    /** The current part is the reduction's next kernel. */
    record Solve() implements ReductionStep {}

    /** Back to the enclosing part. */
    record Leave() implements ReductionStep {}
}
