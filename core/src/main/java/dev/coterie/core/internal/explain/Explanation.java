package dev.coterie.core.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The evidence for and against two items being together.
 *
 * <p>For items that are apart, the two sides are the pairs between their clusters: a merge would gain the one and pay
 * the other. For items that are together, they are the pairs that either item has inside the cluster.
 *
 * @param chain stays inside the cluster when the items are together and such a chain exists
 * @param triangles the strongest triangles through the two items
 */
public record Explanation(PairSummary supporting, PairSummary opposing, StrongestPath chain, List<Triangle> triangles) {
    private static final int CHAIN_SEARCH_ITEMS = 200_000;

    /**
     * A third item that is similar to both (it supports their being together), or similar to one and dissimilar to the
     * other (it opposes it).
     *
     * @param strength the magnitude of the lighter of its two pairs
     */
    public record Triangle(int via, boolean supports, double strength) {}

    /** Explains two distinct items, listing at most {@code limit} pairs a side and as many triangles. */
    public static Explanation of(ClusteredGraph graph, int a, int b, int limit) {
        PairSummary supporting = new PairSummary(limit);
        PairSummary opposing = new PairSummary(limit);
        boolean together = graph.together(a, b);
        // The smaller cluster's pairs include every pair between the two.
        int near = size(graph, a) <= size(graph, b) ? a : b;
        int far = near == a ? b : a;
        for (int item : together ? new int[] {near, far} : cluster(graph, near)) {
            graph.forEachPair(item, (other, weight) -> {
                boolean seen = item == far && other == near;
                if (!seen && (other == far || graph.together(other, far))) {
                    (weight > 0 ? supporting : opposing).add(item, other, Math.abs(weight));
                }
            });
        }
        return new Explanation(supporting, opposing, chain(graph, a, b), triangles(graph, a, b, limit));
    }

    private static int size(ClusteredGraph graph, int item) {
        return graph.clusterOf(item) == ClusteredGraph.UNPLACED ? 1 : graph.size(graph.clusterOf(item));
    }

    private static int[] cluster(ClusteredGraph graph, int item) {
        return size(graph, item) == 1 ? new int[] {item} : graph.members(graph.clusterOf(item));
    }

    private static StrongestPath chain(ClusteredGraph graph, int a, int b) {
        if (graph.together(a, b)) {
            IntPredicate inside = item -> graph.together(a, item);
            StrongestPath chain = StrongestPath.between(graph, a, b, inside, CHAIN_SEARCH_ITEMS);
            if (chain.gaveUp() || !chain.items().isEmpty()) {
                return chain;
            }
        }
        return StrongestPath.between(graph, a, b, item -> true, CHAIN_SEARCH_ITEMS);
    }

    private static List<Triangle> triangles(ClusteredGraph graph, int a, int b, int limit) {
        Map<Integer, Double> fromA = new HashMap<>();
        graph.forEachPair(a, fromA::put);
        List<Triangle> triangles = new ArrayList<>();
        graph.forEachPair(b, (via, toB) -> {
            Double toA = fromA.get(via);
            if (toA != null && (toA > 0 || toB > 0)) {
                triangles.add(new Triangle(via, toA > 0 && toB > 0, Math.min(Math.abs(toA), Math.abs(toB))));
            }
        });
        return triangles.stream()
                .sorted(Comparator.comparingDouble(Triangle::strength)
                        .reversed()
                        .thenComparingInt(Triangle::via))
                .limit(limit)
                .toList();
    }
}
