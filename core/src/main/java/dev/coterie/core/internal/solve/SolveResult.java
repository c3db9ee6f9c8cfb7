package dev.coterie.core.internal.solve;

import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.proof.Optimality;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A clustering of every item, and what is proven about it.
 *
 * @param labels normalized, by the evidence's item order; constraints hold and cost and bound are right even when the
 *     status is {@code FAILED}, where this is only the best clustering at hand
 * @param cost the double nearest to the exact cost
 * @param exactBound at most the optimum, and the exact cost when the status is {@code OPTIMAL}
 * @param failure why the status is {@code FAILED}
 * @param answerStage the stage that gave the clustering of the largest kernel
 * @param boundStage the stage that gave that kernel's bound
 * @param stageTimes the time spent in each stage that ran, summed over threads
 * @param constraints the must-links that hold, and those that were dropped
 * @param warmStates for the next {@link WarmStart}, of the kernels that are large enough to gain from it
 * @param proofs what a certificate is written from; large, so do not keep it longer than needed
 */
public record SolveResult(
        int[] labels,
        int clusters,
        double cost,
        BigDecimal exactBound,
        Status status,
        @Nullable String failure,
        StageName answerStage,
        StageName boundStage,
        AlmReport alm,
        Duration time,
        Map<StageName, Duration> stageTimes,
        Constraints constraints,
        List<WarmState> warmStates,
        List<ComponentProof> proofs) {
    /** The bound, rounded down. An optimal cost of more than 15 digits may thus lie one last digit above it. */
    public double bound() {
        return Decimals.floor(exactBound);
    }

    /** The same bound and proofs, beside another normalized clustering that keeps the constraints. */
    public SolveResult withClustering(int[] other, BigDecimal exactCost) {
        Status proven = Optimality.proves(exactBound, exactCost) ? Status.OPTIMAL : Status.BOUNDED;
        return new SolveResult(
                other,
                Labels.count(other),
                exactCost.doubleValue(),
                exactBound,
                proven,
                null,
                StageName.PREVIOUS,
                boundStage,
                alm,
                time,
                stageTimes,
                constraints,
                warmStates,
                proofs);
    }
}
