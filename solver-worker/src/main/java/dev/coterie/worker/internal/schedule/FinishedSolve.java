package dev.coterie.worker.internal.schedule;

import dev.coterie.core.internal.incremental.ComponentAnswer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of a scheduled solve.
 *
 * @param answers one for each part, the largest last; none when it was cancelled early or failed
 * @param cutShort whether it was cancelled, or gave way to another graph
 * @param error why it failed
 */
record FinishedSolve(
        ScheduledSolve solve,
        List<ComponentAnswer> answers,
        boolean cutShort,
        @Nullable String error) {}
