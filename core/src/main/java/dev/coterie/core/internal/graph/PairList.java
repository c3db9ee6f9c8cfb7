package dev.coterie.core.internal.graph;

import java.util.Arrays;

/** A growing list of weighted pairs that becomes a {@link SignedGraph}, whatever the order they came in. */
public final class PairList {
    private int[] first = new int[16];
    private int[] second = new int[16];
    private double[] weights = new double[16];
    private int count;

    /** Adds weight to a pair of distinct items. Repeats add up. */
    public PairList add(int u, int v, double weight) {
        if (u == v || !Double.isFinite(weight)) {
            throw new IllegalArgumentException(
                    "Pair (" + u + ", " + v + ") with weight " + weight + ": give two items and a finite weight");
        }
        if (count == first.length) {
            int capacity = count + (count >> 1);
            first = Arrays.copyOf(first, capacity);
            second = Arrays.copyOf(second, capacity);
            weights = Arrays.copyOf(weights, capacity);
        }
        first[count] = u;
        second[count] = v;
        weights[count++] = weight;
        return this;
    }

    /** Renames every item {@code i} to {@code newIndex[i]}. */
    void rename(int[] newIndex) {
        for (int pair = 0; pair < count; pair++) {
            first[pair] = newIndex[first[pair]];
            second[pair] = newIndex[second[pair]];
        }
    }

    /** The graph on items of size 1, with no penalty. A pair whose weights sum to 0 is left unobserved. */
    public SignedGraph toGraph(int items) {
        int[] offsets = new int[items + 1];
        for (int pair = 0; pair < count; pair++) {
            offsets[Math.min(first[pair], second[pair]) + 1]++;
        }
        accumulate(offsets);
        // Each row's entries are (larger item, position in the list), so sorting brings repeats together.
        long[] entries = new long[count];
        int[] next = offsets.clone();
        for (int pair = 0; pair < count; pair++) {
            entries[next[Math.min(first[pair], second[pair])]++] =
                    (long) Math.max(first[pair], second[pair]) << 32 | pair;
        }
        int[] rows = new int[items + 1];
        for (int u = 0; u < items; u++) {
            Arrays.sort(entries, offsets[u], offsets[u + 1]);
        }
        forEachSum(offsets, entries, (u, v, weight) -> {
            rows[u + 1]++;
            rows[v + 1]++;
        });
        accumulate(rows);
        int[] neighbours = new int[rows[items]];
        double[] sums = new double[rows[items]];
        int[] free = rows.clone();
        forEachSum(offsets, entries, (u, v, weight) -> {
            neighbours[free[u]] = v;
            sums[free[u]++] = weight;
            neighbours[free[v]] = u;
            sums[free[v]++] = weight;
        });
        int[] sizes = new int[items];
        Arrays.fill(sizes, 1);
        return new SignedGraph(rows, neighbours, sums, sizes, 0);
    }

    /** Turns counts, shifted by one, into row starts. */
    static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    private void forEachSum(int[] offsets, long[] entries, PairConsumer consumer) {
        for (int u = 0; u + 1 < offsets.length; u++) {
            int from = offsets[u];
            while (from < offsets[u + 1]) {
                int v = (int) (entries[from] >>> 32);
                int to = from + 1;
                while (to < offsets[u + 1] && (int) (entries[to] >>> 32) == v) {
                    to++;
                }
                double sum = to == from + 1 ? weights[(int) entries[from]] : sum(entries, from, to);
                if (sum != 0) {
                    consumer.accept(u, v, sum);
                }
                from = to;
            }
        }
    }

    private double sum(long[] entries, int from, int to) {
        double[] terms = new double[to - from];
        Arrays.setAll(terms, i -> weights[(int) entries[from + i]]);
        return Decimals.sum(terms);
    }

    private interface PairConsumer {
        void accept(int u, int v, double weight);
    }
}
