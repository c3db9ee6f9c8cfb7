package dev.coterie.core.internal.solve;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The normalized labels, the figures and the proof of a finished component, without its graphs. */
record ComponentResult(int[] labels, BigDecimal cost, BigDecimal bound, ComponentProof proof, List<OfKernel> kernels) {
    record OfKernel(
            int pairs,
            StageName answerStage,
            StageName boundStage,
            AlmReport alm,
            @Nullable WarmState warmState,
            @Nullable String failure) {}

    static ComponentResult of(
            int[] labels, BigDecimal cost, BigDecimal bound, ComponentProof proof, List<KernelSolve> kernels) {
        return new ComponentResult(
                labels,
                cost,
                bound,
                proof,
                kernels.stream().map(ComponentResult::of).toList());
    }

    private static OfKernel of(KernelSolve kernel) {
        BestSoFar best = kernel.best();
        return new OfKernel(
                kernel.pairs(),
                best.answerStage(),
                best.boundStage(),
                kernel.alm(),
                kernel.warmState(),
                kernel.failure());
    }
}
