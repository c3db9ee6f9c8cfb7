package dev.coterie.core.internal.graph;

import java.util.function.Consumer;

/** The optimum by trying every clustering, straight from the definition. For up to about 9 items. */
public final class BruteForce {
    private BruteForce() {}

    public static double optimum(SignedGraph graph) {
        double[] best = {Double.POSITIVE_INFINITY};
        forEachClustering(graph.items(), labels -> best[0] = Math.min(best[0], cost(graph, labels)));
        return best[0];
    }

    public static double cost(SignedGraph graph, int[] labels) {
        double cost = 0;
        for (int u = 0; u < graph.items(); u++) {
            for (int v = 0; v < u; v++) {
                cost += Math.max(0, labels[u] == labels[v] ? -graph.weight(u, v) : graph.weight(u, v));
            }
        }
        return cost;
    }

    public static void forEachClustering(int items, Consumer<int[]> visitor) {
        extend(new int[items], 0, 0, visitor);
    }

    private static void extend(int[] labels, int item, int clusters, Consumer<int[]> visitor) {
        if (item == labels.length) {
            visitor.accept(labels);
            return;
        }
        for (int label = 0; label <= clusters; label++) {
            labels[item] = label;
            extend(labels, item + 1, Math.max(clusters, label + 1), visitor);
        }
    }
}
