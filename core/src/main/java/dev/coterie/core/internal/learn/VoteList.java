package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Decimals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A growing list of votes that becomes a {@link VoteGraph}, whatever the order they came in. */
public final class VoteList {
    private final Map<String, Integer> handles = new HashMap<>();

    /** Vote i is on the items at 2i and 2i + 1. */
    private int[] ends = new int[32];

    private int[] observers = new int[16];
    private double[] weights = new double[16];
    private int count;

    /** Adds a vote on two distinct items. One observer's votes on a pair add up. */
    public VoteList add(int u, int v, String observer, double weight) {
        if (count == weights.length) {
            int capacity = count + (count >> 1);
            ends = Arrays.copyOf(ends, 2 * capacity);
            observers = Arrays.copyOf(observers, capacity);
            weights = Arrays.copyOf(weights, capacity);
        }
        ends[2 * count] = u;
        ends[2 * count + 1] = v;
        observers[count] = handles.computeIfAbsent(observer, unused -> handles.size());
        weights[count++] = weight;
        return this;
    }

    public VoteGraph toGraph(int items) {
        String[] names = handles.keySet().stream().sorted().toArray(String[]::new);
        int[] rank = new int[names.length];
        handles.forEach((name, handle) -> rank[handle] = Arrays.binarySearch(names, name));
        int[] order = IntStream.range(0, 2 * count).toArray();
        order = sortedBy(order, end -> rank[observers[end / 2]], names.length);
        order = sortedBy(order, end -> ends[end ^ 1], items);
        order = sortedBy(order, end -> ends[end], items);

        int[] offsets = new int[items + 1];
        int[] neighbours = new int[order.length];
        int[] observerOf = new int[order.length];
        double[] sums = new double[order.length];
        int slots = 0;
        for (int from = 0, to = 0; from < order.length; from = to) {
            int first = order[from];
            while (to < order.length && isRepeat(first, order[to])) {
                sums[to] = weights[order[to] / 2];
                to++;
            }
            double sum = Decimals.sum(sums, from, to);
            if (sum != 0) {
                offsets[ends[first] + 1]++;
                neighbours[slots] = ends[first ^ 1];
                observerOf[slots] = rank[observers[first / 2]];
                sums[slots++] = sum;
            }
        }
        accumulate(offsets);
        BitSet voting = new BitSet();
        Arrays.stream(observerOf, 0, slots).forEach(voting::set);
        int[] kept = voting.stream().toArray();
        return new VoteGraph(
                voting.stream().mapToObj(observer -> names[observer]).toArray(String[]::new),
                offsets,
                Arrays.copyOf(neighbours, slots),
                Arrays.stream(observerOf, 0, slots)
                        .map(observer -> Arrays.binarySearch(kept, observer))
                        .toArray(),
                Arrays.copyOf(sums, slots),
                VoteGraph.filled(items, VoteGraph.NO_SOURCE));
    }

    private boolean isRepeat(int end, int other) {
        return ends[end] == ends[other]
                && ends[end ^ 1] == ends[other ^ 1]
                && observers[end / 2] == observers[other / 2];
    }

    /** A stable counting sort. */
    private static int[] sortedBy(int[] values, IntUnaryOperator key, int keys) {
        int[] next = new int[keys + 1];
        for (int value : values) {
            next[key.applyAsInt(value) + 1]++;
        }
        accumulate(next);
        int[] sorted = new int[values.length];
        for (int value : values) {
            sorted[next[key.applyAsInt(value)]++] = value;
        }
        return sorted;
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}
