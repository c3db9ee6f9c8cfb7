package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Reason;

/**
 * What votes, retractions and declarations do to a graph. Whatever order they arrive in, the outcome is:
 *
 * <ul>
 *   <li>An observer's vote on a pair is its latest, unless a retraction or the deletion of either item is later.
 *   <li>An item exists if its latest mention is later than its latest deletion. A declaration is a mention, and so
 *       is a vote, even one that no longer counts.
 * </ul>
 *
 * Between equal times, what arrives later is later. Limits are checked before anything changes.
 */
final class Rules {
    private static final int DELETIONS_PER_GRAPH = 100;

    private final GraphLimits limits;
    private final IngestOutput output;

    Rules(GraphLimits limits, IngestOutput output) {
        this.limits = limits;
        this.output = output;
    }

    void cast(GraphVotes graph, Observation.Cast cast) {
        long time = cast.timestamp();
        String observer = cast.vote().observer();
        ItemState a = graph.item(cast.a());
        ItemState b = graph.item(cast.b());
        boolean aCounts = time >= graph.removals.timeOf(cast.a());
        boolean bCounts = time >= graph.removals.timeOf(cast.b());
        int pair = graph.pair(a, b);
        long previous = graph.votes.timeOf(pair, observer);
        String[] slot = slot(cast.a(), cast.b(), observer);
        long retracted = previous == ChangelogFormat.NEVER ? graph.removals.timeOf(slot) : ChangelogFormat.NEVER;
        boolean counts = aCounts && bCounts && time >= previous && time >= retracted;

        checkItems(graph, (aCounts && a == null ? 1 : 0) + (bCounts && b == null ? 1 : 0));
        if (counts && previous == ChangelogFormat.NEVER) {
            checkRoomForVote(graph, pair);
        }

        graph.activate(output, time);
        if (counts) {
            ItemState one = graph.mention(output, a, cast.a(), time);
            ItemState other = graph.mention(output, b, cast.b(), time);
            graph.put(graph.number(pair, one, other), cast.vote(), time);
            if (retracted != ChangelogFormat.NEVER) {
                graph.removals.forget(output, graph.removals.hash(slot), time);
            }
            return;
        }
        if (aCounts) {
            graph.keep(graph.mention(output, a, cast.a(), time));
        }
        if (bCounts) {
            graph.keep(graph.mention(output, b, cast.b(), time));
        }
    }

    void retract(GraphVotes graph, Observation.Retraction retraction) {
        long time = retraction.timestamp();
        int pair = graph.pair(graph.item(retraction.a()), graph.item(retraction.b()));
        long cast = graph.votes.timeOf(pair, retraction.observer());
        if (cast > time) {
            return;
        } else if (cast == ChangelogFormat.NEVER) {
            checkRoomForErasure(graph);
        } else {
            graph.remove(pair, retraction.observer(), time);
        }
        graph.removals.record(output, time, slot(retraction.a(), retraction.b(), retraction.observer()));
    }

    void declare(GraphVotes graph, Observation.Declaration declaration) {
        long time = declaration.timestamp();
        ItemState item = graph.item(declaration.item());
        boolean counts = time >= graph.removals.timeOf(declaration.item());
        checkItems(graph, counts && item == null ? 1 : 0);
        graph.activate(output, time);
        if (counts) {
            graph.keep(graph.mention(output, item, declaration.item(), time));
        }
    }

    /** Remembers the deletion, and returns the work of carrying it out. */
    IncrementalDeletion delete(GraphVotes graph, Observation.ItemDeletion deletion) {
        ItemState item = graph.item(deletion.item());
        if (item == null) {
            checkRoomForErasure(graph);
        }
        graph.removals.record(output, deletion.timestamp(), deletion.item());
        return IncrementalDeletion.ofItem(graph, item, deletion.timestamp());
    }

    void checkGraphs(int graphs) {
        if (graphs >= limits.graphsPerPartition()) {
            throw new InvalidObservationException(
                    Reason.TOO_MANY_GRAPHS,
                    "The graph's partition already holds " + graphs + " graphs: delete some, or raise --max-graphs");
        }
    }

    /** The deletion of a graph that is not there is remembered too, and no other limit would stop a flood of them. */
    void checkDeletedGraphs(int deleted) {
        if (deleted / DELETIONS_PER_GRAPH >= limits.graphsPerPartition()) {
            throw new InvalidObservationException(
                    Reason.TOO_MANY_GRAPHS,
                    "The graph does not exist, and its partition already remembers " + deleted
                            + " deleted graphs: raise --max-graphs");
        }
    }

    private void checkItems(GraphVotes graph, int added) {
        if (added > 0 && graph.items().size() > limits.items() - added) {
            throw full(Reason.TOO_MANY_ITEMS, graph, limits.items() + " items: delete some, or raise --max-items");
        }
    }

    private void checkRoomForVote(GraphVotes graph, int pair) {
        if (graph.votes.isEmpty(pair) && graph.votes.observed() >= limits.pairs()) {
            throw full(Reason.TOO_MANY_PAIRS, graph, limits.pairs() + " pairs: retract some, or raise --max-pairs");
        } else if (graph.votes.observers(pair) >= limits.observersPerPair()) {
            throw full(
                    Reason.TOO_MANY_OBSERVERS,
                    graph,
                    limits.observersPerPair() + " observers of a pair: sum their votes, or raise --max-observers");
        }
    }

    /** Erasing what is not there takes memory too, and no other limit would stop a flood of it. */
    private void checkRoomForErasure(GraphVotes graph) {
        if (graph.removals.size() >= limits.pairs()) {
            throw full(
                    Reason.TOO_MANY_PAIRS,
                    graph,
                    limits.pairs() + " retractions and deletions of what it does not hold: raise --max-pairs");
        }
    }

    private static InvalidObservationException full(Reason reason, GraphVotes graph, String limit) {
        return new InvalidObservationException(reason, "Graph " + graph.name + " is limited to " + limit);
    }

    private static String[] slot(String a, String b, String observer) {
        return a.compareTo(b) < 0 ? new String[] {a, b, observer} : new String[] {b, a, observer};
    }
}
