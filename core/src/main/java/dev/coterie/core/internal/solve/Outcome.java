package dev.coterie.core.internal.solve;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is left of a finished component once its graphs are let go. */
record Outcome(BigDecimal cost, BigDecimal bound, Argument argument, List<OfKernel> kernels) {
    record OfKernel(
            int pairs,
            Source answerSource,
            Source boundSource,
            AlmReport alm,
            @Nullable Memory memory,
            @Nullable String failure) {}

    static Outcome of(BigDecimal cost, BigDecimal bound, Argument argument, List<KernelSolve> kernels) {
        return new Outcome(
                cost, bound, argument, kernels.stream().map(Outcome::of).toList());
    }

    private static OfKernel of(KernelSolve kernel) {
        Gap gap = kernel.gap();
        return new OfKernel(
                kernel.pairs(), gap.answerSource(), gap.boundSource(), kernel.alm(), kernel.memory(), kernel.failure());
    }
}
