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
final class Sweep {
    private final Graph graph;
    private final long upTo;
    private final boolean wholeGraph;
    private final Iterator<Item> items;
    private final Iterator<Erasures.Hash> erasures;
    private IntIterator pairs = IntIterators.EMPTY_ITERATOR;
    private @Nullable Item item;

    private Sweep(Graph graph, long upTo, boolean wholeGraph, List<Item> items) {
        this.graph = graph;
        this.upTo = upTo;
        this.wholeGraph = wholeGraph;
        this.items = items.iterator();
        erasures = wholeGraph ? graph.erasures.all().iterator() : Collections.emptyIterator();
    }

    static Sweep ofItem(Graph graph, @Nullable Item item, long upTo) {
        return new Sweep(graph, upTo, false, item == null ? List.of() : List.of(item));
    }

    static Sweep ofGraph(Journal journal, Graph graph, long upTo) {
        journal.publish(new GraphChange.Deleting(graph.name, true));
        return new Sweep(graph, upTo, true, new ArrayList<>(graph.items()));
    }

    /** Takes one step. Returns false after the last. */
    boolean step(Journal journal) {
        if (pairs.hasNext()) {
            graph.remove(pairs.nextInt(), null, upTo);
        } else if (item != null) {
            if (item.mentioned <= upTo) {
                graph.remove(journal, item);
            }
            item = null;
        } else if (items.hasNext()) {
            item = items.next();
            pairs = graph.pairsOf(item).iterator();
        } else if (erasures.hasNext()) {
            graph.erasures.forget(journal, erasures.next(), upTo);
        } else {
            if (wholeGraph) {
                graph.expire(journal, upTo);
                journal.publish(new GraphChange.Deleting(graph.name, false));
            }
            return false;
        }
        return true;
    }
}
