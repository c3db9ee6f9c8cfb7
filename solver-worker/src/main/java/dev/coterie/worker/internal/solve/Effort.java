package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.StageName;
import org.jspecify.annotations.Nullable;

/** The work of some solves. Time and steps add up; λ and rank, and the sources, are those of the largest solve. */
public record Effort(
        long nanos,
        AlmReport alm,
        int pairs,
        @Nullable StageName answerStage,
        @Nullable StageName boundStage,
        boolean warm) {
    public static final Effort NONE = new Effort(0, AlmReport.NONE, -1, null, null, false);

    static Effort of(SolveResult result, int pairs, boolean warm) {

        return new Effort(
                result.time().toNanos(), result.alm(), pairs, result.answerStage(), result.boundStage(), warm);
    }

    Effort plus(Effort later) {
        Effort larger = later.pairs >= pairs ? later : this;
        Effort smaller = later.pairs >= pairs ? this : later;

        // A later pass that only confirms an earlier one's clustering does not take the credit for it.
        Effort answer =
                larger.answerStage == StageName.PREVIOUS && 2L * smaller.pairs > larger.pairs ? smaller : larger;
        return new Effort(
                nanos + later.nanos,
                larger.alm.plus(smaller.alm),
                larger.pairs,
                answer.answerStage,
                larger.boundStage,
                answer.warm);
    }
}
