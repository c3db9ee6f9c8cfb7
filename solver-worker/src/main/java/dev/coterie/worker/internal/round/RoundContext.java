package dev.coterie.worker.internal.round;

import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.worker.internal.learn.LearningResources;
import dev.coterie.worker.internal.schedule.SolveResources;
import java.util.concurrent.Executor;

/**
 * What all the graphs of a worker have in common.
 *
 * @param defaults for graphs without settings of their own
 * @param rounds where graphs apply their changes and build their versions
 */
public record RoundContext(
        long intervalMillis,
        SolveSettings defaults,
        Executor rounds,
        SolveResources resources,
        LearningResources learning,
        GraphListener listener) {}
