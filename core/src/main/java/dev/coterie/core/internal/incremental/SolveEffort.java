package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.StageName;
import org.jspecify.annotations.Nullable;

/** The work of some solves. Time and steps add up; λ and rank, and the stages, are those of the largest solve. */
public record SolveEffort(
        long nanos,
        AlmReport alm,
        int pairs,
        @Nullable StageName answerStage,
        @Nullable StageName boundStage,
        boolean warm) {
    public static final SolveEffort NONE = new SolveEffort(0, AlmReport.NONE, -1, null, null, false);

    static SolveEffort of(SolveResult result, int pairs, boolean warm) {
        return new SolveEffort(
                result.time().toNanos(), result.alm(), pairs, result.answerStage(), result.boundStage(), warm);
    }

    public SolveEffort plus(SolveEffort later) {
        SolveEffort larger = later.pairs >= pairs ? later : this;
        SolveEffort smaller = later.pairs >= pairs ? this : later;

        // A later pass that only confirms an earlier one's clustering does not take the credit for it.
        SolveEffort answer =
                larger.answerStage == StageName.PREVIOUS && 2L * smaller.pairs > larger.pairs ? smaller : larger;
        return new SolveEffort(
                nanos + later.nanos,
                larger.alm.plus(smaller.alm),
                larger.pairs,
                answer.answerStage,
                larger.boundStage,
                answer.warm);
    }
}
