package dev.coterie.core.internal.explain;

import dev.coterie.core.internal.graph.Evidence;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * How firmly an item sits in its cluster, from 0 to 1, by its own pairs and the sizes of their clusters alone.
 *
 * <p>The odds are the product of two things: what its best move would cost for each mate, and the ratio of the weight
 * that agrees with its place to the weight that is overruled. Mates that it was never compared with add to the doubt.
 * The result ranks items, and is not a calibrated probability.
 */
public final class ItemConfidence {
    /** What a constraint counts as, in typical weights. */
    private static final double CONSTRAINT = 1e6;

    /** Added to both sides of the ratio, in typical weights, so that one vote is not certainty. */
    private static final double SMOOTHING = 0.5;

    /** The share of its support that is doubted if an item was compared with next to none of its mates. */
    private static final double UNOBSERVED_DOUBT = 0.25;

    /** The odds of an item about which nothing is known. */
    private static final double BASE_ODDS = 2;

    /** The item's pairs with one cluster. */
    private static final class Pull {
        double similar;
        double dissimilar;
        int pairs;

        double net(int members, double penalty) {
            return similar - dissimilar - penalty * (members - pairs);
        }
    }

    private ItemConfidence() {}

    /**
     * The confidence of a placed item, to three places, in time about linear in its pairs.
     *
     * @param unit the magnitude of a typical pair's weight, above 0
     */
    public static double of(ClusteredGraph graph, int item, double unobservedPenalty, double unit) {
        Map<Integer, Pull> pulls = new TreeMap<>();
        graph.forEachPair(item, (other, weight) -> {
            Pull pull = pulls.computeIfAbsent(graph.clusterOf(other), unused -> new Pull());
            double scaled = Math.min(CONSTRAINT, Math.abs(weight) / unit);
            pull.similar += weight > 0 ? scaled : 0;
            pull.dissimilar += weight > 0 ? 0 : scaled;
            pull.pairs++;
        });
        int cluster = graph.clusterOf(item);
        Pull own = pulls.getOrDefault(cluster, new Pull());
        pulls.remove(cluster);
        pulls.remove(ClusteredGraph.UNPLACED);

        double penalty = unobservedPenalty / unit;
        int mates = graph.size(cluster) - 1;
        double rival = mates > 0 || pulls.isEmpty() ? 0 : Double.NEGATIVE_INFINITY;
        double unobservedShare = (double) (mates - own.pairs) / Math.max(1, mates);
        double overruled = own.dissimilar + UNOBSERVED_DOUBT * unobservedShare * own.similar;
        for (Map.Entry<Integer, Pull> other : pulls.entrySet()) {
            rival = Math.max(rival, other.getValue().net(graph.size(other.getKey()), penalty));
            overruled += other.getValue().similar;
        }
        double margin = 2 * (own.net(mates, penalty) - rival) / Math.max(1, mates);
        double firmness = margin >= 0 ? 1 + margin : 1 / (1 - margin);
        double odds = BASE_ODDS * firmness * (own.similar + SMOOTHING) / (overruled + SMOOTHING);
        return Math.rint(1000 * odds / (1 + odds)) / 1000;
    }

    /** The confidence of each item of a solved graph, computed when it is asked for. */
    public static IntToDoubleFunction of(Evidence evidence, int[] labels, double unobservedPenalty) {
        ClusteredGraph graph = LabelledGraph.of(evidence, labels);
        double unit = evidence.graph().meanMagnitude();
        return item -> of(graph, item, unobservedPenalty, unit);
    }
}
