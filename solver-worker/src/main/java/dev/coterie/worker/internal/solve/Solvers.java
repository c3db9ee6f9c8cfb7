package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.solve.Result;

/**
 * What the graphs of one worker share for solving.
 *
 * @param largeFrom the weight, in items plus twice the pairs, from which a round does not wait for a component
 * @param largestComponent in pairs; a larger one would not fit into the heap while it is solved
 */
public record Solvers(Lanes lanes, WarmStore warm, int largeFrom, long largestComponent, Listener listener) {
    /** Hears of every solve, on the thread that ran it. */
    public interface Listener {
        void solved(Pass pass, boolean warm, Result result);
    }
}
