package dev.coterie.worker.internal.schedule;

import dev.coterie.core.internal.incremental.WarmStateCache;
import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.core.internal.solve.SolveResult;

/**
 * What the graphs of one worker share for solving.
 *
 * @param largeFrom the size, in items plus twice the pairs, from which a round does not wait for a component
 * @param largestComponent in pairs; a larger one would not fit into the heap while it is solved
 */
public record SolveResources(
        PassExecutors executors, WarmStateCache warmStates, int largeFrom, long largestComponent, Listener listener) {
    /** Hears of the work that is done. */
    public interface Listener {
        /** Called for every solve, on the thread that ran it. */
        void solved(Pass pass, boolean warm, SolveResult result);

        /** The ALM's work on a component over all the passes from a change to a proof, or to the end of a FULL one. */
        void concluded(AlmReport alm);
    }
}
