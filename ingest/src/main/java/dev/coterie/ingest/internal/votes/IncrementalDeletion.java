package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.pairs.GraphChange;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntIterators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes what a deletion covers, in steps of one pair or one item, so that it can span transactions. Nothing else
 * may change the graph meanwhile. After a restart, a new sweep for the same deletion finishes the job.
 */
final class IncrementalDeletion {
    private final GraphVotes graph;
    private final long upTo;
    private final boolean wholeGraph;
    private final Iterator<ItemState> items;
    private final Iterator<RemovalTimes.Hash> removals;
    private IntIterator pairs = IntIterators.EMPTY_ITERATOR;
    private @Nullable ItemState item;

    private IncrementalDeletion(GraphVotes graph, long upTo, boolean wholeGraph, List<ItemState> items) {
        this.graph = graph;
        this.upTo = upTo;
        this.wholeGraph = wholeGraph;
        this.items = items.iterator();
        removals = wholeGraph ? graph.removals.all().iterator() : Collections.emptyIterator();
    }

    static IncrementalDeletion ofItem(GraphVotes graph, @Nullable ItemState item, long upTo) {
        return new IncrementalDeletion(graph, upTo, false, item == null ? List.of() : List.of(item));
    }

    static IncrementalDeletion ofGraph(IngestOutput output, GraphVotes graph, long upTo) {
        output.publish(new GraphChange.Deleting(graph.name, true));
        return new IncrementalDeletion(graph, upTo, true, new ArrayList<>(graph.items()));
    }

    /** Takes one step. Returns false after the last. */
    boolean step(IngestOutput output) {
        if (pairs.hasNext()) {
            graph.remove(pairs.nextInt(), null, upTo);
        } else if (item != null) {
            if (item.mentioned <= upTo) {
                graph.remove(output, item);
            }
            item = null;
        } else if (items.hasNext()) {
            item = items.next();
            pairs = graph.pairsOf(item).iterator();
        } else if (removals.hasNext()) {
            graph.removals.forget(output, removals.next(), upTo);
        } else {
            if (wholeGraph) {
                graph.expire(output, upTo);
                output.publish(new GraphChange.Deleting(graph.name, false));
            }
            return false;
        }
        return true;
    }
}
