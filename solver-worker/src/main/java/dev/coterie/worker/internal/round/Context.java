package dev.coterie.worker.internal.round;

import dev.coterie.core.internal.solve.Settings;
import dev.coterie.worker.internal.solve.Solvers;

/**
 * What all the graphs of a worker have in common.
 *
 * @param defaults for graphs without settings of their own
 */
public record Context(long intervalMillis, Settings defaults, Solvers solvers, GraphListener listener) {}
