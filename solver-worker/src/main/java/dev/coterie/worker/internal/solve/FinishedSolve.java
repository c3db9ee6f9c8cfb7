package dev.coterie.worker.internal.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of a task.
 *
 * @param answers one for each part, the largest last; none when the task was cancelled early or broke
 * @param cutShort whether it was cancelled, or gave way to another graph
 * @param error why it broke
 */
record FinishedSolve(
        ScheduledSolve task,
        List<Answer> answers,
        boolean cutShort,
        @Nullable String error) {}
