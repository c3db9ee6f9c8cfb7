package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.SignedGraph;

/**
 * The optimum of a tiny graph, by placing its items one at a time and abandoning a branch as soon as it costs as much
 * as the best so far.
 */
final class Exhaustive {
    private final int items;
    private final double[] weights;
    private final int[] labels;
    /** Row i holds what it costs to put item i into each cluster of the current branch. */
    private final double[] prices;

    private final int[] best;
    private double bestCost = Double.POSITIVE_INFINITY;

    private Exhaustive(SignedGraph graph) {
        items = graph.items();
        weights = new double[items * items];
        labels = new int[items];
        prices = new double[items * items];
        best = new int[items];
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < u; v++) {
                weights[u * items + v] = graph.weight(u, v);
            }
        }
    }

    /** An optimal clustering, normalized. Its cost is the optimum but for the rounding of 45 additions. */
    static int[] solve(SignedGraph graph) {
        Exhaustive search = new Exhaustive(graph);
        search.place(0, 0, 0);
        return search.best;
    }

    private void place(int item, int clusters, double cost) {
        if (item == items) {
            bestCost = cost;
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
            if (price >= bestCost) {
                return;
            }
            prices[row + cheapest] = Double.POSITIVE_INFINITY;
            labels[item] = cheapest;
            place(item + 1, Math.max(clusters, cheapest + 1), price);
        }
    }
}
