package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.votes.VoteRules;
import dev.coterie.protocol.internal.votes.VoteStamp;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntIterators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Removes what a deletion covers, in steps of one pair or one item, so that it can span transactions. Nothing else
 * may change the graph meanwhile. After a restart, a new instance for the same deletion finishes the job.
 */
final class IncrementalDeletion {
    private final GraphVotes graph;
    private final VoteRules rules;
    private final VoteStamp stamp;
    private final boolean wholeGraph;
    private final Iterator<ItemState> items;
    private final Iterator<RemovalTimes.Hash> removals;
    private IntIterator pairs = IntIterators.EMPTY_ITERATOR;
    private @Nullable ItemState item;

    private IncrementalDeletion(
            GraphVotes graph, VoteRules rules, VoteStamp stamp, boolean wholeGraph, List<ItemState> items) {
        this.graph = graph;
        this.rules = rules;
        this.stamp = stamp;
        this.wholeGraph = wholeGraph;
        this.items = items.iterator();
        removals = wholeGraph ? graph.removals.all().iterator() : Collections.emptyIterator();
    }

    static IncrementalDeletion ofItem(GraphVotes graph, ItemState item, VoteRules rules, VoteStamp stamp) {
        return new IncrementalDeletion(graph, rules, stamp, false, List.of(item));
    }

    static IncrementalDeletion ofGraph(IngestOutput output, GraphVotes graph, VoteRules rules, VoteStamp stamp) {
        output.publish(new GraphChange.Deleting(graph.name, true));
        return new IncrementalDeletion(graph, rules, stamp, true, new ArrayList<>(graph.items()));
    }

    /** Takes one step. Returns false after the last. */
    boolean step(IngestOutput output) {
        if (pairs.hasNext()) {
            graph.remove(pairs.nextInt(), row -> covers(graph.votes.rows.time(row)));
            // At once, so that the step is charged for its bytes.
            graph.flushPairs(output);
        } else if (item != null) {
            // A mention in the future is covered, but may hide that of a vote which is not.
            if (covers(item.mentioned) && !item.hasPairs()) {
                graph.remove(output, item);
            }
            item = null;
        } else if (items.hasNext()) {
            item = items.next();
            pairs = graph.pairsOf(item).iterator();
        } else if (removals.hasNext()) {
            graph.removals.forget(output, removals.next(), removal -> rules.subsumes(stamp, removal));
        } else {
            if (wholeGraph) {
                graph.expire(output, this::covers);
                output.publish(new GraphChange.Deleting(graph.name, false));
            }
            return false;
        }
        return true;
    }

    private boolean covers(long storedTime) {
        return rules.removes(stamp.time(), storedTime);
    }
}
