package dev.coterie.worker.internal.round;

import dev.coterie.core.internal.incremental.SolveEffort;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;

/** Hears what becomes of graphs, on any of the threads that run their rounds. */
public interface GraphListener {
    void published(Version version, SolveEffort effort);

    /** The graph was taken over with this as its last version. */
    void resumed(String graph, Summary summary);

    /** The graph was deleted, or has gone to another worker. */
    void left(String graph);
}
