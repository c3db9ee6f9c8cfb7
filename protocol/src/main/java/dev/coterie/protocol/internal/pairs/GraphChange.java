package dev.coterie.protocol.internal.pairs;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.Arrays;
import java.util.List;

/**
 * One record of {@code pairs}: the whole new state of one key, so that any compacted form of the log leads to the
 * same graph.
 *
 * <p>Ingest writes a graph before its items and an item before its pairs, and removes them in the opposite order.
 * Compaction can drop the earlier record of two, so a reader lets a live record imply its graph and its items, and
 * ignores the removal of what it does not have.
 */
public sealed interface GraphChange {
    String graph();

    /** The graph came into being, or its deletion is complete: all else of it has been removed by then. */
    record Existence(String graph, boolean exists) implements GraphChange {}

    record Item(String graph, String item, boolean exists) implements GraphChange {}

    /**
     * All of a pair's live votes, ordered by observer. None means that the pair is unobserved again.
     *
     * @param a precedes {@code b} by {@link String#compareTo}
     */
    record Pair(String graph, String a, String b, List<Vote> votes) implements GraphChange {
        /** The weight of each vote, which is 0 for a constraint. */
        public double[] weights() {
            double[] weights = new double[votes.size()];
            Arrays.setAll(weights, i -> votes.get(i).weight());
            return weights;
        }

        public boolean has(Vote.Kind kind) {
            for (Vote vote : votes) {
                if (vote.kind() == kind) {
                    return true;
                }
            }
            return false;
        }
    }

    record Settings(String graph, GraphSettings settings) implements GraphChange {}

    /** A marker to acknowledge, or its expiry an hour later. It does not imply that the graph exists. */
    record Marker(String graph, String id, boolean live) implements GraphChange {}

    /**
     * Brackets the deletion of a graph, which may take several transactions. The states in between are consistent, but not worth
     * solving. It does not imply that the graph exists.
     */
    record Deleting(String graph, boolean underWay) implements GraphChange {}
}
