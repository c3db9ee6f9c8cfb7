package dev.coterie.fuzz;

import dev.coterie.core.Graph;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A random graph of six items, with its optimum by brute force in exact arithmetic. */
final class SmallGraph {
    private static final int ITEMS = 6;

    /** Weights are small multiples of these. */
    private static final List<BigDecimal> UNITS =
            List.of(BigDecimal.ONE, new BigDecimal("0.125"), new BigDecimal("0.1"));

    private final BigDecimal[][] weights = new BigDecimal[ITEMS][ITEMS];
    private final boolean constrained;
    private final Graph graph;

    /** The least cost before the penalty, by the number of unobserved pairs that a clustering joins. */
    private final Map<Integer, BigDecimal> leastCosts = new HashMap<>();

    /** With an odd seed, items 0 and 1 must be linked, and 4 and 5 cannot be. */
    SmallGraph(int seed) {
        Random random = new Random(seed);
        constrained = seed % 2 == 1;
        Graph.Builder builder = Graph.builder();
        for (int u = 0; u < ITEMS; u++) {
            builder.item("" + u);
            for (int v = 0; v < u; v++) {
                int multiple = u == 1 ? 2 : random.nextInt(-3, 5);
                weights[u][v] = UNITS.get(seed % UNITS.size()).multiply(BigDecimal.valueOf(multiple));
                if (multiple != 0) {
                    builder.add("" + u, "" + v, weights[u][v].doubleValue());
                }
            }
        }
        graph = (constrained ? builder.mustLink("0", "1").cannotLink("4", "5") : builder).build();
        enumerate(new int[ITEMS], 0, 0);
    }

    Graph graph() {
        return graph;
    }

    boolean constrained() {
        return constrained;
    }

    /** It keeps the constraints, and joins no unobserved pair, so it costs the same under any penalty. */
    List<List<String>> poorClusters() {
        return List.of(List.of("0", "1"), List.of("2"), List.of("3"), List.of("4"), List.of("5"));
    }

    BigDecimal poorCost() {
        return cost(new int[] {0, 0, 1, 2, 3, 4});
    }

    BigDecimal optimum(BigDecimal penalty) {
        return leastCosts.entrySet().stream()
                .map(least -> least.getValue().add(penalty.multiply(BigDecimal.valueOf(least.getKey()))))
                .min(BigDecimal::compareTo)
                .orElseThrow();
    }

    private void enumerate(int[] labels, int item, int clusters) {
        if (item < ITEMS) {
            for (int label = 0; label <= clusters; label++) {
                labels[item] = label;
                enumerate(labels, item + 1, Math.max(clusters, label + 1));
            }
        } else if (!constrained || (labels[0] == labels[1] && labels[4] != labels[5])) {
            leastCosts.merge(unobservedJoined(labels), cost(labels), BigDecimal::min);
        }
    }

    private BigDecimal cost(int[] labels) {
        BigDecimal cost = BigDecimal.ZERO;
        for (int u = 0; u < ITEMS; u++) {
            for (int v = 0; v < u; v++) {
                cost = cost.add((labels[u] == labels[v] ? weights[u][v].negate() : weights[u][v]).max(BigDecimal.ZERO));
            }
        }
        return cost;
    }

    private int unobservedJoined(int[] labels) {
        int count = 0;
        for (int u = 0; u < ITEMS; u++) {
            for (int v = 0; v < u; v++) {
                count += labels[u] == labels[v] && weights[u][v].signum() == 0 ? 1 : 0;
            }
        }
        return count;
    }
}
