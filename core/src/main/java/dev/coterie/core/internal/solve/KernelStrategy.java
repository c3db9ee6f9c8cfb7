package dev.coterie.core.internal.solve;

import org.jspecify.annotations.Nullable;

/** How a method spends work on one kernel. */
interface KernelStrategy {
    /** Narrows the gap for one round, and says whether another is worth running. */
    boolean round(BestSoFar best);

    /** The sum of the rounds' budgets so far. */
    long work();

    AlmReport report();

    WarmState warmState(String[] ids);

    /** Why the best clustering so far is not this method's answer, if it is not. */
    default @Nullable String failure() {
        return null;
    }
}
