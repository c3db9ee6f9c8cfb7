package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.RejectionReason;

/** Refuses what would take a graph, its partition or the instance past the {@link GraphLimits}. */
final class LimitChecks {
    private static final int DELETIONS_PER_GRAPH = 100;

    private final GraphLimits limits;
    private final PartitionVotes partition;

    LimitChecks(GraphLimits limits, PartitionVotes partition) {
        this.limits = limits;
        this.partition = partition;
    }

    /** For the graph itself if it is new, and for so many new items of so many bytes. */
    void checkItems(GraphVotes graph, int items, long bytes) {
        checkGraph(graph);
        if (items > 0 && graph.items().size() > limits.items() - items) {
            throw full(
                    RejectionReason.TOO_MANY_ITEMS,
                    graph,
                    limits.items() + " items: delete some, or raise --max-items");
        }
        checkBytes(RejectionReason.TOO_MANY_ITEMS, graph, bytes, 0);
    }

    /** For a vote that replaces none, and the bytes of the items that it brings along. */
    void checkVote(GraphVotes graph, int pair, String observer, long itemBytes) {
        boolean newPair = graph.votes.isEmpty(pair);
        if (newPair && graph.votes.observed() >= limits.pairs()) {
            throw full(
                    RejectionReason.TOO_MANY_PAIRS,
                    graph,
                    limits.pairs() + " pairs: retract some, or raise --max-pairs");
        } else if (graph.votes.observers(pair) >= limits.observersPerPair()) {
            throw full(
                    RejectionReason.TOO_MANY_OBSERVERS,
                    graph,
                    limits.observersPerPair() + " observers of a pair: sum their votes, or raise --max-observers");
        }
        long bytes = itemBytes + StateSize.ofVote(observer) + (newPair ? StateSize.PAIR : 0);
        checkBytes(RejectionReason.TOO_MANY_PAIRS, graph, bytes, 0);
    }

    /** Removing what a graph does not hold takes memory too, and no other limit would stop a flood of it. */
    void checkRemoval(GraphVotes graph) {
        checkGraph(graph);
        if (graph.removals.size() >= limits.pairs()) {
            throw full(
                    RejectionReason.TOO_MANY_PAIRS,
                    graph,
                    limits.pairs() + " retractions and deletions of what it does not hold: raise --max-pairs");
        }
        checkBytes(RejectionReason.TOO_MANY_PAIRS, graph, StateSize.REMOVAL, reserveForRemovals());
    }

    /** The same for the deletion of a graph that is not there. */
    void checkGraphDeletion(GraphVotes graph) {
        int deleted = partition.deletedGraphs.size();
        if (deleted / DELETIONS_PER_GRAPH >= limits.graphsPerPartition()) {
            throw new InvalidObservationException(
                    RejectionReason.TOO_MANY_GRAPHS,
                    "The graph does not exist, and its partition already remembers " + deleted
                            + " deleted graphs: raise --max-graphs");
        }
        checkBytes(RejectionReason.TOO_MANY_GRAPHS, graph, StateSize.REMOVAL, reserveForRemovals());
    }

    private void checkGraph(GraphVotes graph) {
        if (!graph.isBlank()) {
            return;
        }
        int others = partition.graphs.size() - 1;
        if (others >= limits.graphsPerPartition()) {
            throw new InvalidObservationException(
                    RejectionReason.TOO_MANY_GRAPHS,
                    "The graph's partition already holds " + others + " graphs: delete some, or raise --max-graphs");
        }
        checkBytes(RejectionReason.TOO_MANY_GRAPHS, graph, StateSize.GRAPH, 0);
    }

    /** A removal may overtake what it removes, so a full instance goes on remembering removals for a while. */
    private long reserveForRemovals() {
        return limits.stateBytes() / 20;
    }

    private void checkBytes(RejectionReason reason, GraphVotes graph, long added, long reserve) {
        if (added > 0 && partition.instanceBytes(graph) + added - reserve > limits.stateBytes()) {
            throw new InvalidObservationException(
                    reason,
                    "All graphs of this ingest instance together are limited to " + limits.stateBytes()
                            + " bytes, and graph " + graph.name + " has no room to grow: delete graphs or items, or"
                            + " give Coterie a larger heap (COTERIE_OPTS=-Xmx...), or raise --max-state-bytes");
        }
    }

    private static InvalidObservationException full(RejectionReason reason, GraphVotes graph, String limit) {
        return new InvalidObservationException(reason, "Graph " + graph.name + " is limited to " + limit);
    }
}
