package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.Down;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.Arrays;

/**
 * A graph with each group of items made into one. A clustering that keeps the groups whole costs {@code paid} more
 * in the original than here, and never less despite rounding.
 *
 * @param paid the dissimilar weight inside groups, and the evidence that cancels between them
 */
record Contraction(SignedGraph graph, double paid) {
    /** @param groups a normalized clustering, whose labels become the new items */
    static Contraction of(SignedGraph graph, int[] groups) {
        int[][] members = Labels.members(groups);
        int count = members.length;
        int[] sizes = new int[count];
        for (int item = 0; item < groups.length; item++) {
            sizes[groups[item]] += graph.size(item);
        }
        double[] similar = new double[count];
        double[] dissimilar = new double[count];
        long[] stored = new long[count];
        int[] touched = new int[count];
        // The pairs to smaller groups, row after row, each summed once so that both its slots agree.
        int[] rowEnd = new int[count];
        int[] others = new int[graph.pairs()];
        double[] sums = new double[graph.pairs()];
        int pairs = 0;
        double paid = 0;
        for (int group = 0; group < count; group++) {
            int touchedCount = 0;
            long inside = 0;
            int sizeSoFar = 0;
            for (int u : members[group]) {
                inside += (long) sizeSoFar * graph.size(u);
                sizeSoFar += graph.size(u);
                for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                    int v = graph.neighbour(slot);
                    int other = groups[v];
                    double weight = graph.weight(slot);
                    if (other == group && v < u) {
                        paid = Down.add(paid, Math.max(0, -weight));
                        inside -= (long) graph.size(u) * graph.size(v);
                    } else if (other < group) {
                        if (stored[other] == 0) {
                            touched[touchedCount++] = other;
                        }
                        stored[other] += (long) graph.size(u) * graph.size(v);
                        double[] side = weight > 0 ? similar : dissimilar;
                        side[other] = Down.add(side[other], Math.abs(weight));
                    }
                }
            }
            paid = Down.add(paid, Down.times(graph.penalty(), inside));
            for (int i = 0; i < touchedCount; i++) {
                int other = touched[i];
                long unstored = (long) sizes[group] * sizes[other] - stored[other];
                double split = similar[other];
                double join = Down.add(dissimilar[other], Down.times(graph.penalty(), unstored));
                paid = Down.add(paid, Math.min(split, join));
                double weight = split >= join ? Down.add(split, -join) : -Down.add(join, -split);
                if (weight != 0 || graph.penalty() > 0) {
                    others[pairs] = other;
                    sums[pairs++] = weight;
                }
                similar[other] = 0;
                dissimilar[other] = 0;
                stored[other] = 0;
            }
            rowEnd[group] = pairs;
        }
        return new Contraction(symmetric(rowEnd, others, sums, sizes, graph.penalty()), paid);
    }

    /** Sorted rows from an unsorted lower triangle, by transposing it twice. */
    private static SignedGraph symmetric(int[] rowEnd, int[] others, double[] sums, int[] sizes, double penalty) {
        int count = sizes.length;
        int[] offsets = new int[count + 1];
        int[] free = new int[count];
        for (int u = 0, pair = 0; u < count; u++) {
            for (; pair < rowEnd[u]; pair++) {
                free[u]++;
                offsets[others[pair] + 1]++;
            }
        }
        for (int u = 0; u < count; u++) {
            offsets[u + 1] += offsets[u] + free[u];
            free[u] += offsets[u];
        }
        int[] upperStart = free.clone();
        int[] neighbours = new int[offsets[count]];
        double[] weights = new double[neighbours.length];
        for (int u = 0, pair = 0; u < count; u++) {
            for (; pair < rowEnd[u]; pair++) {
                neighbours[free[others[pair]]] = u;
                weights[free[others[pair]]++] = sums[pair];
            }
        }
        free = Arrays.copyOf(offsets, count);
        for (int u = 0; u < count; u++) {
            for (int slot = upperStart[u]; slot < offsets[u + 1]; slot++) {
                neighbours[free[neighbours[slot]]] = u;
                weights[free[neighbours[slot]]++] = weights[slot];
            }
        }
        return new SignedGraph(offsets, neighbours, weights, sizes, penalty);
    }
}
