package dev.coterie.core.internal.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;

/**
 * The strongest path of similar pairs between two items: its lightest pair is as heavy as can be, and among such paths
 * it is the shortest.
 *
 * @param items the path with both its ends, or nothing when none was found
 * @param gaveUp whether the search reached its limit, so that a path may exist all the same
 */
public record StrongestPath(List<Integer> items, boolean gaveUp) {
    private record Reach(int item, double strength, int hops) {}

    private static final Comparator<Reach> STRONGEST_FIRST =
            Comparator.comparingDouble(Reach::strength).reversed().thenComparingInt(Reach::hops);

    /**
     * Finds the path by Dijkstra's algorithm with "lightest pair" in place of "sum".
     *
     * @param allowed the items that the path may pass through
     * @param itemLimit the number of items after which the search gives up
     */
    public static StrongestPath between(ClusteredGraph graph, int from, int to, IntPredicate allowed, int itemLimit) {
        Map<Integer, Double> strengths = new HashMap<>(Map.of(from, Double.POSITIVE_INFINITY));
        Queue<Reach> frontier = new PriorityQueue<>(STRONGEST_FIRST);
        frontier.add(new Reach(from, Double.POSITIVE_INFINITY, 0));
        while (!frontier.isEmpty() && strengths.size() <= itemLimit) {
            Reach reach = frontier.remove();
            if (reach.strength() < strengths.getOrDefault(reach.item(), 0.0)) {
                continue;
            }
            if (strengths.getOrDefault(to, 0.0) >= reach.strength()) {
                return new StrongestPath(shortest(graph, from, to, allowed, reach.strength()), false);
            }
            graph.forEachPair(reach.item(), (other, weight) -> {
                double strength = Math.min(reach.strength(), weight);
                if (weight > 0 && allowed.test(other) && strength > strengths.getOrDefault(other, 0.0)) {
                    strengths.put(other, strength);
                    frontier.add(new Reach(other, strength, reach.hops() + 1));
                }
            });
        }
        return new StrongestPath(List.of(), !frontier.isEmpty());
    }

    /** A second pass, since a shortest strongest path need not begin with a strongest path. */
    private static List<Integer> shortest(ClusteredGraph graph, int from, int to, IntPredicate allowed, double least) {
        Map<Integer, Integer> previous = new HashMap<>(Map.of(from, from));
        Queue<Integer> frontier = new ArrayDeque<>(List.of(from));
        while (!previous.containsKey(to)) {
            int item = frontier.remove();
            graph.forEachPair(item, (other, weight) -> {
                if (weight >= least && allowed.test(other) && previous.putIfAbsent(other, item) == null) {
                    frontier.add(other);
                }
            });
        }
        List<Integer> path = new ArrayList<>();
        for (int item = to; item != from; item = previous.getOrDefault(item, from)) {
            path.add(item);
        }
        path.add(from);
        Collections.reverse(path);
        return path;
    }
}
