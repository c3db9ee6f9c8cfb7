package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.identity.ClusterIdChange;
import java.util.List;

/**
 * What happened to the cluster with one id.
 *
 * @param size its number of items now
 * @param from as in {@link ClusterIdChange}
 * @param removed the items that went to another cluster
 * @param deleted the items that left the graph, those of the clusters merged into it included
 */
public record ClusterChange(
        ClusterIdChange.Kind kind,
        long id,
        int size,
        List<Long> from,
        List<String> added,
        List<String> removed,
        List<String> deleted) {}
