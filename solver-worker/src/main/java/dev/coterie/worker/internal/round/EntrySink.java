package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.solution.SolutionEntry;

/** Where one partition's entries go. Each graph's are made durable in order, or else the partition is started afresh. */
public interface EntrySink {
    /** Does not wait for the write. Different graphs may call it at once. */
    void write(SolutionEntry entry);

    /** Whether writing this graph has fallen behind. Its rounds then wait, and its changes gather into fewer versions. */
    boolean congested(String graph);
}
