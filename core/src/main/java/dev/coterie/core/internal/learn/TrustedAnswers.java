package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.Arrays;
import java.util.List;

/** A graph's constraints, read as pairs whose truth is known. */
final class TrustedAnswers {
    /** Positive for a must-link and negative for a cannot-link, which wins where a pair has both. */
    final SignedGraph signs;

    TrustedAnswers(int items, List<Link> mustLinks, List<Link> cannotLinks) {
        PairList pairs = new PairList();
        mustLinks.forEach(link -> pairs.add(link.a(), link.b(), 1));
        cannotLinks.forEach(link -> pairs.add(link.a(), link.b(), -2));
        signs = pairs.toGraph(items);
    }

    /** The graph with each answer as a pair that outweighs all votes, so that a local search keeps to it. */
    SignedGraph imposeOn(SignedGraph graph) {
        if (signs.pairs() == 0) {
            return graph;
        }
        double heavy = 1 + graph.penalty() * graph.items();
        for (double weight : graph.weights()) {
            heavy += Math.abs(weight);
        }
        int[] offsets = new int[graph.items() + 1];
        int[] neighbours = new int[2 * (graph.pairs() + signs.pairs())];
        double[] weights = new double[neighbours.length];
        int count = 0;
        for (int u = 0; u < graph.items(); u++) {
            int slot = graph.start(u);
            for (int answer = signs.start(u); answer <= signs.end(u); answer++) {
                int next = answer < signs.end(u) ? signs.neighbour(answer) : graph.items();
                for (; slot < graph.end(u) && graph.neighbour(slot) <= next; slot++) {
                    neighbours[count] = graph.neighbour(slot);
                    weights[count] = graph.weight(slot);
                    count += graph.neighbour(slot) < next ? 1 : 0;
                }
                if (answer < signs.end(u)) {
                    neighbours[count] = next;
                    weights[count++] = heavy * signs.weight(answer);
                }
            }
            offsets[u + 1] = count;
        }
        return new SignedGraph(
                offsets,
                Arrays.copyOf(neighbours, count),
                Arrays.copyOf(weights, count),
                VoteGraph.filled(graph.items(), 1),
                graph.penalty());
    }

    /** Each observer's votes on the answered pairs, with a must-link as inside and a cannot-link as across. */
    VoteCounts[] countVotes(VoteGraph votes) {
        VoteCounts[] counts = new VoteCounts[votes.observers().length];
        Arrays.setAll(counts, observer -> new VoteCounts());
        for (int u = 0; u < votes.items(); u++) {
            for (int slot = votes.offsets()[u]; signs.degree(u) > 0 && slot < votes.offsets()[u + 1]; slot++) {
                int answer = votes.neighbours()[slot] < u ? signs.slot(u, votes.neighbours()[slot]) : -1;
                if (answer >= 0) {
                    counts[votes.observerOf()[slot]].add(votes.weights()[slot], signs.weight(answer) > 0);
                }
            }
        }
        return counts;
    }
}
