package dev.coterie.core.internal.graph;

import java.math.BigDecimal;
import java.util.List;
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

    /** The least exact cost of a clustering that keeps the links, by recursion over subsets. For up to about 13 items. */
    public static BigDecimal exactOptimum(SignedGraph graph, List<Link> mustLinks, List<Link> cannotLinks) {
        BigDecimal[] asCluster = new BigDecimal[1 << graph.items()];
        BigDecimal[] best = new BigDecimal[asCluster.length];
        best[0] = BigDecimal.ZERO;
        BigDecimal[][] weights = new BigDecimal[graph.items()][graph.items()];
        for (int u = 0; u < graph.items(); u++) {
            for (int v = 0; v < u; v++) {
                weights[u][v] = graph.exactWeight(u, v).setScale(40);
            }
        }
        for (int set = 1; set < best.length; set++) {
            int members = set;
            boolean allowed = mustLinks.stream().allMatch(link -> has(members, link.a()) == has(members, link.b()))
                    && cannotLinks.stream().noneMatch(link -> has(members, link.a()) && has(members, link.b()));
            asCluster[set] = allowed ? costAsCluster(weights, set) : null;
            for (int cluster = set; cluster > 0; cluster = (cluster - 1) & set) {
                if ((cluster & set & -set) != 0 && asCluster[cluster] != null && best[set ^ cluster] != null) {
                    BigDecimal cost = asCluster[cluster].add(best[set ^ cluster]);
                    best[set] = best[set] == null ? cost : cost.min(best[set]);
                }
            }
        }
        return best[best.length - 1];
    }

    /** Each pair is charged to the cluster of its later item. */
    private static BigDecimal costAsCluster(BigDecimal[][] weights, int set) {
        BigDecimal cost = BigDecimal.ZERO;
        for (int u = 0; u < weights.length; u++) {
            for (int v = 0; v < u && has(set, u); v++) {
                if (has(set, v) == (weights[u][v].signum() < 0)) {
                    cost = cost.add(weights[u][v].abs());
                }
            }
        }
        return cost;
    }

    private static boolean has(int set, int item) {
        return (set >> item & 1) == 1;
    }

    public static BigDecimal exactCost(SignedGraph graph, int[] labels) {
        BigDecimal cost = BigDecimal.ZERO;
        for (int u = 0; u < graph.items(); u++) {
            for (int v = 0; v < u; v++) {
                BigDecimal weight = graph.exactWeight(u, v);
                cost = cost.add((labels[u] == labels[v] ? weight.negate() : weight).max(BigDecimal.ZERO));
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
