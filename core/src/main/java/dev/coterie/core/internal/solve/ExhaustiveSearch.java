package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.SignedGraph;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of a tiny graph, by placing its items one at a time and abandoning a branch as soon as it costs as much
 * as the best so far. Costs that floating point cannot tell apart are compared exactly.
 */
final class ExhaustiveSearch {
    /** Far more than the rounding of a cost's 45 terms, as a share of it and where they underflow. */
    private static final double DOUBT = 1e-13;

    private static final double UNDERFLOW = 1e-300;

    private final SignedGraph graph;
    private final boolean sumsAreExact;
    private final int items;
    private final double[] weights;
    private final int[] labels;
    /** Row i holds what it costs to put item i into each cluster of the current branch. */
    private final double[] prices;

    private final int[] best;
    private double bestCost = Double.POSITIVE_INFINITY;

    // These are filled in only when a comparison needs them.
    private final @Nullable BigDecimal[] exactWeights;
    private final @Nullable BigDecimal[] exactCostsOfBranch;
    private @Nullable BigDecimal exactBestCost;

    private ExhaustiveSearch(SignedGraph graph) {
        this.graph = graph;
        sumsAreExact = graph.sumsAreExact();
        items = graph.items();
        weights = new double[items * items];
        labels = new int[items];
        prices = new double[items * items];
        best = new int[items];
        exactWeights = new BigDecimal[items * items];
        exactCostsOfBranch = new BigDecimal[items];
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < u; v++) {
                weights[u * items + v] = graph.weight(u, v);
            }
        }
    }

    /** An optimal clustering, normalized. */
    static int[] solve(SignedGraph graph) {
        ExhaustiveSearch search = new ExhaustiveSearch(graph);
        search.place(0, 0, 0);
        return search.best;
    }

    private void place(int item, int clusters, double cost) {
        if (item == items) {
            bestCost = cost;
            exactBestCost = exactCostsOfBranch[items - 1];
            System.arraycopy(labels, 0, best, 0, items);
            return;
        }
        int row = item * items;
        for (int cluster = 0; cluster <= clusters; cluster++) {
            double price = cost;
            for (int other = 0; other < item; other++) {
                double weight = weights[row + other];
                price += Math.max(0, labels[other] == cluster ? -weight : weight);
            }
            prices[row + cluster] = price;
        }
        // Cheapest first, so that the first branch is the greedy answer and prunes most of the others.
        while (true) {
            int cheapest = clusters;
            for (int cluster = 0; cluster < clusters; cluster++) {
                cheapest = prices[row + cluster] < prices[row + cheapest] ? cluster : cheapest;
            }
            double price = prices[row + cheapest];
            double doubt = sumsAreExact ? 0 : DOUBT * price + UNDERFLOW;
            if (price == Double.POSITIVE_INFINITY || price - doubt >= bestCost) {
                return;
            }
            prices[row + cheapest] = Double.POSITIVE_INFINITY;
            labels[item] = cheapest;
            exactCostsOfBranch[item] = null;
            if (price + doubt < bestCost || exactCostUpTo(item).compareTo(exactBestCost()) < 0) {
                place(item + 1, Math.max(clusters, cheapest + 1), price);
            }
        }
    }

    private BigDecimal exactBestCost() {
        if (exactBestCost == null) {
            exactBestCost = graph.exactCost(best);
        }
        return exactBestCost;
    }

    private BigDecimal exactCostUpTo(int item) {
        BigDecimal cost = item == 0 ? BigDecimal.ZERO : exactCostsOfBranch[item];
        if (cost == null) {
            cost = exactCostUpTo(item - 1);
            for (int other = 0; other < item; other++) {
                if ((labels[other] == labels[item]) == (weights[item * items + other] < 0)) {
                    cost = cost.add(magnitude(item, other));
                }
            }
            exactCostsOfBranch[item] = cost;
        }
        return cost;
    }

    private BigDecimal magnitude(int item, int other) {
        BigDecimal magnitude = exactWeights[item * items + other];
        if (magnitude == null) {
            magnitude = graph.exactWeight(item, other).abs();
            exactWeights[item * items + other] = magnitude;
        }
        return magnitude;
    }
}
