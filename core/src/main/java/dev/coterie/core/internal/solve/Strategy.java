package dev.coterie.core.internal.solve;

import org.jspecify.annotations.Nullable;

/** How a method spends work on one kernel. */
interface Strategy {
    /** Narrows the gap for one round, and says whether another is worth running. */
    boolean round(Gap gap);

    /** The sum of the rounds' budgets so far. */
    long work();

    AlmReport report();

    Memory memory(String[] ids);

    /** Why the gap's clustering is not this method's answer, if it is not. */
    default @Nullable String failure() {
        return null;
    }
}
