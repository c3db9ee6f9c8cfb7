package dev.coterie.protocol.internal.solution;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The step from one clustering of a graph to the next. The events alone give the changes of assignment.
 *
 * @param number starts at 1 and rises by one, also across a deletion of the graph
 * @param summary null when this version deletes the graph; its events then dissolve every cluster
 * @param events each small enough for a record of its own; the parts of one event are consecutive
 */
public record Version(String graph, long number, @Nullable Summary summary, List<ClusterEvent> events)
        implements SolutionEntry {
    /** The number of items that get a new cluster or are deleted. No item is counted twice. */
    public long assignments() {
        return events.stream()
                .mapToLong(event -> event.added().size() + event.deleted().size())
                .sum();
    }
}
