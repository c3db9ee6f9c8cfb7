package dev.coterie.core.internal.question;

import dev.coterie.core.internal.explain.ClusteredGraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The pairs inside one cluster and on its borders. Members are named by their position in {@link #members}. */
final class ClusterPairs {
    /** No sum of votes outweighs a constraint, and a cannot-link outweighs must-links. */
    private static final double MUST_LINK = 1e6;

    private static final double CANNOT_LINK = -1e12;

    /** The pairs between this cluster and another. */
    static final class Border {
        double net;
        double magnitude;
        boolean anySimilar;
    }

    final int[] members;
    /** Each member's net weight to the rest of the cluster. */
    final double[] support;
    /** Each member's highest net weight to another cluster, or 0, which is what a cluster of its own offers. */
    final double[] rival;

    final Map<Integer, Border> borders = new HashMap<>();
    private final ClusteredGraph graph;
    private final double unit;
    private final int cluster;

    /** Weights are counted in multiples of {@code unit}. */
    ClusterPairs(ClusteredGraph graph, int cluster, double unit) {
        this.graph = graph;
        this.cluster = cluster;
        this.unit = unit;
        members = graph.members(cluster).clone();
        Arrays.sort(members);
        support = new double[members.length];
        rival = new double[members.length];
        for (int member = 0; member < members.length; member++) {
            weigh(member);
        }
    }

    private void weigh(int member) {
        Map<Integer, Double> pulls = new HashMap<>();
        graph.forEachPair(members[member], (other, weight) -> {
            int there = graph.clusterOf(other);
            if (there == cluster) {
                support[member] += scaled(weight);
            } else if (there != ClusteredGraph.UNPLACED) {
                pulls.merge(there, scaled(weight), Double::sum);
                Border border = borders.computeIfAbsent(there, unused -> new Border());
                border.net += scaled(weight);
                border.magnitude += Math.abs(scaled(weight));
                border.anySimilar |= weight > 0;
            }
        });
        pulls.values().forEach(pull -> rival[member] = Math.max(rival[member], pull));
    }

    /** Visits the member's pairs inside the cluster, by position and with scaled weights. */
    void forEachInside(int member, ClusteredGraph.PairVisitor visitor) {
        graph.forEachPair(members[member], (other, weight) -> {
            if (graph.clusterOf(other) == cluster) {
                visitor.visit(Arrays.binarySearch(members, other), scaled(weight));
            }
        });
    }

    /** The items at these positions, the best supported first: an answer about them says most about their group. */
    int[] bestSupportedFirst(IntStream positions) {
        return positions
                .boxed()
                .sorted(Comparator.comparingDouble(member -> -support[member]))
                .mapToInt(member -> members[member])
                .toArray();
    }

    private double scaled(double weight) {
        if (Double.isInfinite(weight)) {
            return weight > 0 ? MUST_LINK : CANNOT_LINK;
        }
        return weight / unit;
    }
}
