package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.solution.SolutionEntry;

/** Where one partition's entries go. They are made durable in order, or else the partition is started afresh. */
public interface Outlet {
    /** Does not block. */
    void write(SolutionEntry entry);

    /** Whether writing has fallen behind. Rounds then wait, and the changes gather into fewer versions. */
    boolean congested();
}
