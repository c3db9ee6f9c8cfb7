package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.branchcut.CutRow;
import dev.coterie.core.internal.graph.LongIntMap;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;

/**
 * Numbers the pairs that a bound speaks of: first the graph's stored pairs, then each unobserved pair when an
 * inequality first names it. This is what keeps a sparse graph sparse under the unobserved penalty.
 */
final class PairTable {
    private final SignedGraph graph;
    private final int[] pairOfSlot;
    private final LongIntMap unobserved = new LongIntMap();
    private int[] first;
    private int[] second;
    private double[] weights;
    private int count;

    PairTable(SignedGraph graph) {
        this.graph = graph;
        pairOfSlot = new int[2 * graph.pairs()];
        first = new int[graph.pairs() + 16];
        second = new int[first.length];
        weights = new double[first.length];
        int[] mirror = graph.offsets().clone();
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = mirror[u]; slot < graph.end(u); slot++) {
                int v = graph.neighbour(slot);
                pairOfSlot[slot] = count;
                pairOfSlot[mirror[v]++] = count;
                append(u, v, graph.weight(slot));
            }
        }
    }

    SignedGraph graph() {
        return graph;
    }

    int count() {
        return count;
    }

    /** A length for arrays indexed by pair, which changes seldom. */
    int capacity() {
        return first.length;
    }

    /** The pair's smaller item. */
    int first(int pair) {
        return first[pair];
    }

    int second(int pair) {
        return second[pair];
    }

    double weight(int pair) {
        return weights[pair];
    }

    boolean joins(int[] labels, int pair) {
        return labels[first[pair]] == labels[second[pair]];
    }

    /** Whether more unobserved pairs may be numbered. The limit keeps memory linear in the graph. */
    boolean hasRoom() {
        return count < 500_000 + 4L * graph.pairs();
    }

    int ofSlot(int slot) {
        return pairOfSlot[slot];
    }

    /** The number of a pair, or -1 if it has none yet. */
    int find(int u, int v) {
        int slot = graph.degree(u) < graph.degree(v) ? graph.slot(u, v) : graph.slot(v, u);
        return slot >= 0 ? pairOfSlot[slot] : unobserved.get(key(u, v));
    }

    /** The number of a pair, which gets one if need be. */
    int obtain(int u, int v) {
        int pair = find(u, v);
        if (pair >= 0) {
            return pair;
        }
        unobserved.add(key(u, v), count);
        append(Math.min(u, v), Math.max(u, v), graph.weight(u, v));
        return count - 1;
    }

    /** An inequality in this table's numbers. Its unobserved pairs get numbers if need be. */
    CutRow row(Inequality inequality) {
        return CutRow.of(inequality, this::obtain);
    }

    private static long key(int u, int v) {
        return (long) Math.min(u, v) << 32 | Math.max(u, v);
    }

    private void append(int u, int v, double weight) {
        if (count == first.length) {
            int capacity = count + (count >> 1);
            first = Arrays.copyOf(first, capacity);
            second = Arrays.copyOf(second, capacity);
            weights = Arrays.copyOf(weights, capacity);
        }
        first[count] = u;
        second[count] = v;
        weights[count++] = weight;
    }
}
