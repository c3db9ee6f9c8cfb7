package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.Subgraphs;
import dev.coterie.core.internal.graph.UnionFind;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.search.LocalSearch;
import java.util.Arrays;

/** Chooses among clusterings of equal cost. Nothing here raises a cost by more than rounding. */
final class TieBreaker {
    /** Sums that differ by less than this share are equal but for rounding. */
    private static final double SAME = 1e-13;

    /** Shrinking similar pairs by this share makes a cut of net weight 0 a gain. */
    private static final double DISCOUNT = 1e-6;

    private TieBreaker() {}

    /** Splits off the items, and as far as a descent finds them the groups, that no net evidence holds. */
    static int[] keepApart(SignedGraph graph, int[] labels, long seed, Deadline deadline) {
        int[] apart = Labels.connectedParts(graph, releaseItems(graph, labels));
        Subgraphs subgraphs = new Subgraphs(graph);
        int unused = apart.length;
        for (int[] members : Labels.members(apart)) {
            if (members.length < 4 || deadline.expired()) {
                continue;
            }
            SignedGraph cluster = subgraphs.on(members);
            if (!cluster.hasDissimilarPair()) {
                continue;
            }
            double[] discounted = cluster.weights().clone();
            Arrays.setAll(discounted, slot -> discounted[slot] * (discounted[slot] > 0 ? 1 - DISCOUNT : 1));
            int[] parts = LocalSearch.polish(
                    cluster.withWeights(discounted), Labels.singletons(members.length), seed, deadline);
            if (cluster.cost(parts) <= cluster.cost(new int[members.length]) * (1 + SAME)) {
                for (int i = 0; i < members.length; i++) {
                    apart[members[i]] = unused + parts[i];
                }
                unused += members.length;
            }
        }
        return Labels.normalize(apart);
    }

    private static int[] releaseItems(SignedGraph graph, int[] start) {
        int[] labels = start.clone();
        long[] clusterSize = new long[labels.length];
        for (int item = 0; item < labels.length; item++) {
            clusterSize[labels[item]] += graph.size(item);
        }
        for (int u = labels.length - 1; u >= 0; u--) {
            double held = 0;
            double repelled = 0;
            long unstored = clusterSize[labels[u]] - graph.size(u);
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                if (labels[graph.neighbour(slot)] == labels[u]) {
                    held += Math.max(0, graph.weight(slot));
                    repelled += Math.max(0, -graph.weight(slot));
                    unstored -= graph.size(graph.neighbour(slot));
                }
            }
            if (held <= (repelled + graph.penalty() * (double) (unstored * graph.size(u))) * (1 + SAME)) {
                clusterSize[labels[u]] -= graph.size(u);
                labels[u] = -1;
            }
        }
        return Labels.normalize(labels);
    }

    /**
     * The new clustering where it gains, and the previous one elsewhere. Clusters of the two that share items form a
     * region, and each region's cost is independent of the others'.
     */
    static int[] keepPrevious(SignedGraph graph, int[] previous, int[] labels) {
        int[] firstPrevious = Labels.firstMembers(previous);
        int[] firstNew = Labels.firstMembers(labels);
        UnionFind regions = new UnionFind(labels.length);
        for (int item = 0; item < labels.length; item++) {
            regions.union(item, firstPrevious[previous[item]]);
            regions.union(item, firstNew[labels[item]]);
        }
        double[] gain = new double[labels.length];
        double[] loss = new double[labels.length];
        long[] unstoredJoined = new long[labels.length];
        long[] previousSize = new long[firstPrevious.length];
        long[] newSize = new long[firstNew.length];
        for (int u = 0; u < labels.length; u++) {
            int region = regions.find(u);
            unstoredJoined[region] += graph.size(u) * (newSize[labels[u]] - previousSize[previous[u]]);
            newSize[labels[u]] += graph.size(u);
            previousSize[previous[u]] += graph.size(u);
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                int v = graph.neighbour(slot);
                int joins = (labels[u] == labels[v] ? 1 : 0) - (previous[u] == previous[v] ? 1 : 0);
                gain[region] += Math.max(0, joins * graph.weight(slot));
                loss[region] += Math.max(0, -joins * graph.weight(slot));
                unstoredJoined[region] -= (long) joins * graph.size(u) * graph.size(v);
            }
        }
        int[] kept = new int[labels.length];
        for (int item = 0; item < labels.length; item++) {
            int region = regions.find(item);
            double penalty = graph.penalty() * (double) unstoredJoined[region];
            boolean gains = gain[region] + Math.max(0, -penalty) > (loss[region] + Math.max(0, penalty)) * (1 + SAME);
            kept[item] = gains ? firstNew[labels[item]] : firstPrevious[previous[item]];
        }
        return Labels.normalize(kept);
    }
}
