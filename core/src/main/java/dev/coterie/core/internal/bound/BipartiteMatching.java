package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.run.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A matching of greatest weight with its dual prices, by the Hungarian method with shortest augmenting paths, in exact
 * arithmetic. No price is negative, and the prices of an edge's ends cover its weight even if the deadline cut it short.
 */
final class BipartiteMatching {
    static final int UNMATCHED = -1;

    private static final int EDGES_PER_CLOCK_READING = 4096;

    /** Its ends are numbered together, and no node is both a left and a right end. */
    record Edge(int left, int right, BigDecimal weight) {}

    private record Reached(BigDecimal distance, int edge) implements Comparable<Reached> {
        @Override
        public int compareTo(Reached other) {
            int order = distance.compareTo(other.distance);
            return order != 0 ? order : Integer.compare(edge, other.edge);
        }
    }

    /** For each node, its edge in the matching or {@link #UNMATCHED}. */
    final int[] matched;

    final BigDecimal[] prices;

    private final List<Edge> edges;
    private final int[] firstEdge;
    private final int[] nextEdge;
    private final Deadline deadline;

    /** For each node that the present search has settled, its distance, and for a right one the edge that led to it. */
    private final BigDecimal[] distance;

    private final int[] via;
    private final int[] settledBy;
    private long work;
    private boolean late;

    BipartiteMatching(int nodes, List<Edge> edges, Deadline deadline) {
        this.edges = edges;
        this.deadline = deadline;
        matched = filled(nodes);
        settledBy = filled(nodes);
        firstEdge = filled(nodes);
        via = new int[nodes];
        nextEdge = new int[edges.size()];
        distance = new BigDecimal[nodes];
        prices = new BigDecimal[nodes];
        Arrays.fill(prices, BigDecimal.ZERO);
        for (int edge = edges.size() - 1; edge >= 0; edge--) {
            nextEdge[edge] = firstEdge[edges.get(edge).left()];
            firstEdge[edges.get(edge).left()] = edge;
        }
        for (int left = 0; left < nodes; left++) {
            for (int edge = firstEdge[left]; edge >= 0; edge = nextEdge[edge]) {
                prices[left] = prices[left].max(
                        edges.get(edge).weight().subtract(prices[edges.get(edge).right()]));
            }
            if (firstEdge[left] >= 0 && !late) {
                augmentFrom(left);
            }
        }
    }

    private static int[] filled(int length) {
        int[] values = new int[length];
        Arrays.fill(values, UNMATCHED);
        return values;
    }

    /** Dijkstra's search on the edges' slack. A path ends at an unmatched right node, or at a left one that drops out. */
    private void augmentFrom(int root) {
        PriorityQueue<Reached> queue = new PriorityQueue<>();
        IntArrayList settled = new IntArrayList();
        BigDecimal shortest = prices[root];
        int end = root;
        BigDecimal reach = BigDecimal.ZERO;
        for (int left = root; !late; ) {
            distance[left] = reach;
            settled.add(left);
            BigDecimal base = reach.add(prices[left]);
            if (base.compareTo(shortest) < 0) {
                shortest = base;
                end = left;
            }
            for (int edge = firstEdge[left]; edge >= 0; edge = nextEdge[edge]) {
                late |= ++work % EDGES_PER_CLOCK_READING == 0 && deadline.expired();
                int right = edges.get(edge).right();
                BigDecimal length =
                        base.add(prices[right]).subtract(edges.get(edge).weight());
                if (settledBy[right] == root || length.compareTo(shortest) >= 0) {
                    continue;
                }
                if (matched[right] == UNMATCHED) {
                    shortest = length;
                    end = right;
                    via[right] = edge;
                } else {
                    queue.add(new Reached(length, edge));
                }
            }
            Reached next = queue.poll();
            while (next != null && settledBy[edges.get(next.edge()).right()] == root) {
                next = queue.poll();
            }
            if (next == null || next.distance().compareTo(shortest) >= 0) {
                reprice(settled, shortest);
                flipPathTo(end);
                return;
            }
            int right = edges.get(next.edge()).right();
            settledBy[right] = root;
            via[right] = next.edge();
            reach = next.distance();
            left = edges.get(matched[right]).left();
        }
    }

    /** Each settled left node hands some of its price to its mate, which makes the shortest path tight. */
    private void reprice(IntArrayList settled, BigDecimal shortest) {
        settled.forEach((int left) -> {
            BigDecimal shift = shortest.subtract(distance[left]);
            prices[left] = prices[left].subtract(shift);
            if (matched[left] != UNMATCHED) {
                int right = edges.get(matched[left]).right();
                prices[right] = prices[right].add(shift);
            }
        });
    }

    private void flipPathTo(int end) {
        int right = end;
        if (firstEdge[end] >= 0) {
            right = mateOf(end);
            matched[end] = UNMATCHED;
        }
        while (right != UNMATCHED) {
            int edge = via[right];
            int left = edges.get(edge).left();
            matched[right] = edge;
            right = mateOf(left);
            matched[left] = edge;
        }
    }

    private int mateOf(int left) {
        return matched[left] == UNMATCHED ? UNMATCHED : edges.get(matched[left]).right();
    }
}
