package dev.coterie.core.internal.solve;

import java.math.BigDecimal;
import java.util.List;

/** A component that is being solved. Its kernels are run from outside, in rounds. */
interface OpenComponent {
    List<KernelSolve> kernels();

    /** Called after each round. It may put new kernels in place of finished ones. */
    default void afterRound() {}

    default boolean done() {
        return kernels().stream().allMatch(KernelSolve::done);
    }

    /** The cost so far, which the choice among ties may still lower. */
    BigDecimal cost();

    BigDecimal bound();

    /** Stops the kernels. May be called once. */
    ComponentResult finish();
}
