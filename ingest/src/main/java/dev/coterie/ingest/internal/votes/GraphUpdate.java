package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.votes.VoteRules;
import dev.coterie.protocol.internal.votes.VoteStamp;
import dev.coterie.protocol.internal.votes.VoteState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries out on one graph what the {@link VoteRules} decide for one batch. Limits are checked before anything changes.
 * A deletion is only remembered and begun here, and its work is left in the graph's {@link DeferredBatches}.
 */
final class GraphUpdate implements VoteState {
    private final GraphVotes graph;
    private final RemovalTimes deletedGraphs;
    private final DeferredBatches deferred;
    private final VoteRules rules;
    private final LimitChecks limits;
    private final IngestOutput output;
    private VoteStamp graphDeletion;

    GraphUpdate(PartitionVotes partition, String name, VoteRules rules, LimitChecks limits, IngestOutput output) {
        this.rules = rules;
        this.limits = limits;
        this.output = output;
        graph = partition.graph(name);
        deferred = partition.deferred(name);
        deletedGraphs = partition.deletedGraphs;
        graphDeletion = deletedGraphs.stampOf(name);
    }

    @Override
    public VoteStamp graphDeletion() {
        return graphDeletion;
    }

    @Override
    public VoteStamp itemDeletion(String item) {
        return graph.removals.stampOf(item);
    }

    @Override
    public VoteStamp settingsStamp() {
        return graph.settingsStamp();
    }

    @Override
    public GraphSettings settings() {
        return graph.settings();
    }

    @Override
    public Slot slot(String a, String b, String observer) {
        return a.compareTo(b) < 0 ? new PairSlot(a, b, observer) : new PairSlot(b, a, observer);
    }

    @Override
    public void mention(List<String> items, long time) {
        List<String> added = items.stream().filter(id -> graph.item(id) == null).toList();
        limits.checkItems(
                graph, added.size(), added.stream().mapToLong(StateSize::ofItem).sum());
        graph.activate(output, rules, time);
        for (String id : items) {
            graph.keep(mention(graph.item(id), id, time));
        }
    }

    @Override
    public void configure(GraphSettings settings, VoteStamp stamp) {
        mention(List.of(), stamp.time());
        graph.configure(output, settings, stamp);
    }

    @Override
    public void deleteItem(String id, VoteStamp stamp) {
        ItemState item = graph.item(id);
        if (item == null) {
            limits.checkRemoval(graph);
        }
        graph.removals.put(output, stamp, id);
        deferred.deletion = item == null ? null : IncrementalDeletion.ofItem(graph, item, rules, stamp);
    }

    @Override
    public void deleteGraph(VoteStamp stamp) {
        // One that is remembered already may be half done, and must be allowed to finish.
        if (graph.isBlank() && graphDeletion.equals(VoteStamp.NONE)) {
            limits.checkGraphDeletion(graph);
        }
        deletedGraphs.put(output, stamp, graph.name);
        graphDeletion = stamp;
        deferred.deletion = IncrementalDeletion.ofGraph(output, graph, rules, stamp);
    }

    private ItemState mention(@Nullable ItemState known, String id, long time) {
        ItemState item = known != null ? known : graph.add(output, id);
        item.mentioned = rules.latest(item.mentioned, time);
        return item;
    }

    /** Looks the items and the pair up once, for all that the rules ask. */
    private final class PairSlot implements Slot {
        private final String a;
        private final String b;
        private final String observer;
        private final @Nullable ItemState one;
        private final @Nullable ItemState other;
        private final int pair;
        private final int row;
        private final VoteStamp retraction;

        PairSlot(String a, String b, String observer) {
            this.a = a;
            this.b = b;
            this.observer = observer;
            one = graph.item(a);
            other = graph.item(b);
            pair = graph.pair(one, other);
            row = graph.votes.find(pair, observer);
            retraction = graph.removals.stampOf(a, b, observer);
        }

        @Override
        public VoteStamp stamp() {
            return row == VoteRows.NONE ? VoteStamp.NONE : graph.votes.rows.stamp(row);
        }

        @Override
        public Vote vote() {
            return graph.votes.rows.vote(row);
        }

        @Override
        public VoteStamp retraction() {
            return retraction;
        }

        @Override
        public void put(Vote vote, VoteStamp stamp) {
            if (row == VoteRows.NONE) {
                long itemBytes = (one == null ? StateSize.ofItem(a) : 0L) + (other == null ? StateSize.ofItem(b) : 0);
                limits.checkItems(graph, (one == null ? 1 : 0) + (other == null ? 1 : 0), itemBytes);
                limits.checkVote(graph, pair, observer, itemBytes);
            }
            long time = stamp.time();
            graph.activate(output, rules, time);
            graph.put(graph.number(pair, mention(one, a, time), mention(other, b, time)), vote, stamp);
            if (!retraction.equals(VoteStamp.NONE) && rules.isOutdated(retraction, stamp)) {
                graph.removals.forget(output, graph.removals.hash(a, b, observer), unused -> true);
            }
        }

        @Override
        public void retract(VoteStamp stamp) {
            if (row == VoteRows.NONE) {
                limits.checkRemoval(graph);
            }
            graph.remove(pair, candidate -> candidate == row);
            graph.removals.put(output, stamp, a, b, observer);
        }
    }
}
