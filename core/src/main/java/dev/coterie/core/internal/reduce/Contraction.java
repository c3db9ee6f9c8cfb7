package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.WeightArray;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A graph with each group of items made into one. A clustering that keeps the groups whole costs {@code paid} more
 * in the original than here, exactly.
 *
 * @param paid the dissimilar weight inside groups, and the evidence that cancels between them
 */
record Contraction(SignedGraph graph, BigDecimal paid) {
    /** @param groups a normalized clustering, whose labels become the new items */
    static Contraction of(SignedGraph graph, int[] groups) {
        int[][] members = Labels.members(groups);
        int count = members.length;
        int[] sizes = new int[count];
        for (int item = 0; item < groups.length; item++) {
            sizes[groups[item]] += graph.size(item);
        }
        BigDecimal[] similar = new BigDecimal[count];
        BigDecimal[] dissimilar = new BigDecimal[count];
        Arrays.fill(similar, BigDecimal.ZERO);
        Arrays.fill(dissimilar, BigDecimal.ZERO);
        long[] stored = new long[count];
        int[] touched = new int[count];
        // The pairs to smaller groups, row after row, each summed once so that both its slots agree.
        int[] rowEnd = new int[count];
        int[] others = new int[graph.pairs()];
        WeightArray sums = new WeightArray(graph.pairs());
        int pairs = 0;
        BigDecimal paid = BigDecimal.ZERO;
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
                        paid = weight < 0 ? paid.subtract(graph.exactWeight(slot)) : paid;
                        inside -= (long) graph.size(u) * graph.size(v);
                    } else if (other < group && sizes[group] == graph.size(u) && sizes[other] == graph.size(v)) {
                        others[pairs] = other;
                        sums.copy(pairs++, graph, slot);
                    } else if (other < group) {
                        if (stored[other] == 0) {
                            touched[touchedCount++] = other;
                        }
                        stored[other] += (long) graph.size(u) * graph.size(v);
                        BigDecimal[] side = weight > 0 ? similar : dissimilar;
                        side[other] = side[other].add(graph.exactWeight(slot).abs());
                    }
                }
            }
            paid = paid.add(Decimals.times(graph.penalty(), inside));
            for (int i = 0; i < touchedCount; i++) {
                int other = touched[i];
                long unstored = (long) sizes[group] * sizes[other] - stored[other];
                BigDecimal split = similar[other];
                BigDecimal join = dissimilar[other].add(Decimals.times(graph.penalty(), unstored));
                paid = paid.add(split.min(join));
                if (split.compareTo(join) != 0 || graph.penalty() > 0) {
                    others[pairs] = other;
                    sums.set(pairs++, split.subtract(join));
                }
                similar[other] = BigDecimal.ZERO;
                dissimilar[other] = BigDecimal.ZERO;
                stored[other] = 0;
            }
            rowEnd[group] = pairs;
        }
        return new Contraction(symmetric(rowEnd, others, sums, sizes, graph.penalty()), paid);
    }

    /** Sorted rows from an unsorted lower triangle, by transposing it twice. */
    private static SignedGraph symmetric(int[] rowEnd, int[] others, WeightArray sums, int[] sizes, double penalty) {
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
        WeightArray weights = new WeightArray(neighbours.length);
        for (int u = 0, pair = 0; u < count; u++) {
            for (; pair < rowEnd[u]; pair++) {
                neighbours[free[others[pair]]] = u;
                weights.copy(free[others[pair]]++, sums, pair);
            }
        }
        free = Arrays.copyOf(offsets, count);
        for (int u = 0; u < count; u++) {
            for (int slot = upperStart[u]; slot < offsets[u + 1]; slot++) {
                neighbours[free[neighbours[slot]]] = u;
                weights.copy(free[neighbours[slot]]++, weights, slot);
            }
        }
        return weights.toGraph(offsets, neighbours, sizes, penalty);
    }
}
