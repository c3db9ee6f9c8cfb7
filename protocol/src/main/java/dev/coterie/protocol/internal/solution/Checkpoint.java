package dev.coterie.protocol.internal.solution;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A graph's whole state at a version that has already been written, which makes all earlier records dispensable.
 *
 * @param summary null for a deleted graph, of which only the counters remain
 * @param nextCluster the lowest cluster id that was never used
 * @param retired ids that were merged away
 * @param successors for each retired id, the live cluster that it leads to
 */
public record Checkpoint(
        String graph,
        long version,
        @Nullable Summary summary,
        long nextCluster,
        List<Cluster> clusters,
        long[] retired,
        long[] successors)
        implements SolutionEntry {}
