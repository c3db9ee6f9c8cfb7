package dev.coterie.api.internal.routes;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.graph.EvidenceGraph;
import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.api.internal.graph.NameHandles;
import dev.coterie.api.internal.graph.PairKeys;
import dev.coterie.api.internal.graph.VoteWeights;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.core.internal.explain.ClusteredGraph;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.Summary;
import java.util.function.IntPredicate;

/** A graph that has a version, while it is held still, and the pieces of JSON that several routes share. */
record GraphView(GraphState state, Clustering clustering, EvidenceGraph evidence, Summary summary) {
    static GraphView of(GraphState state) {
        Summary summary = state.clustering().summary();
        if (summary == null) {
            throw unknownGraph(state.clustering().graph());
        }
        return new GraphView(state, state.clustering(), state.evidence(), summary);
    }

    static Problem unknownGraph(String name) {
        return Problem.notFound("The graph " + quote(name) + " has no version: send it observations and wait a moment,"
                + " or see /v1/graphs for those that exist");
    }

    /** The start of every answer: the graph and its version. */
    ObjectNode body() {
        return PublicJson.versioned(clustering.graph(), clustering.version());
    }

    /** The handle of an item of this version. */
    int item(String id) {
        int item = evidence.items().find(id);
        if (item == NameHandles.ABSENT || !placed(item)) {
            throw Problem.notFound("Version " + clustering.version() + " of " + quote(clustering.graph())
                    + " has no item " + quote(id) + ": check its spelling and percent-encoding, or wait a moment");
        }
        return item;
    }

    boolean placed(int item) {
        return evidence.clusterOf(item) != ClusteredGraph.UNPLACED;
    }

    String id(int item) {
        return evidence.items().name(item);
    }

    String clusterId(int item) {
        return evidence.clusters().name(evidence.clusterOf(item));
    }

    /** A pair from {@link PairKeys#of}, the smaller id first. */
    ObjectNode pair(long pair) {
        int u = PairKeys.first(pair);
        int v = PairKeys.second(pair);
        return id(u).compareTo(id(v)) < 0 ? pair(u, v) : pair(v, u);
    }

    /** Two items, their votes, and what the clustering made of them. */
    ObjectNode pair(int u, int v) {
        ObjectNode json = Json.object().put("a", id(u)).put("b", id(v));
        if (placed(u) && placed(v)) {
            json.put("clusterA", clusterId(u)).put("clusterB", clusterId(v));
        }
        double weight = evidence.weight(u, v);
        json.put("together", evidence.together(u, v)).put("overruled", evidence.overrules(u, v, weight));
        if (Double.isInfinite(weight)) {
            json.put("constraint", constraint(weight));
        }
        ArrayNode votes = json.arrayNode();
        for (Vote vote : evidence.votes(u, v)) {
            double value = VoteWeights.of(vote);
            ObjectNode entry = votes.addObject().put("observer", vote.observer());
            (Double.isFinite(value) ? entry.put("weight", value) : entry.put("constraint", constraint(value)))
                    .put("overruled", evidence.overrules(u, v, value));
        }
        return json.put("weight", evidence.weightOfVotes(u, v)).set("votes", votes);
    }

    /** Offers a pair to a page, under its two ids. */
    void offer(Page page, double rank, int u, int v) {
        boolean ordered = id(u).compareTo(id(v)) < 0;
        page.offer(rank, id(ordered ? u : v), id(ordered ? v : u), PairKeys.of(u, v));
    }

    /** A page of these items' pairs: the overruled first, then those inside a cluster, then the rest. */
    ObjectNode pairsOf(int[] items, IntPredicate isAmongThem, Page page, ObjectNode body) {
        for (int item : items) {
            evidence.forEachPair(item, (other, weight) -> {
                if (item < other || !isAmongThem.test(other)) {
                    int inside = evidence.together(item, other) ? 1 : 0;
                    offer(page, evidence.overrules(item, other, weight) ? 2 : inside, item, other);
                }
            });
        }
        return page.writeTo(body, "pairs", this::pair);
    }

    private static String constraint(double weight) {
        return weight > 0 ? "must-link" : "cannot-link";
    }
}
