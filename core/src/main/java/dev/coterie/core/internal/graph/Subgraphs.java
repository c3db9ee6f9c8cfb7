package dev.coterie.core.internal.graph;

import java.util.Arrays;

/** Cuts induced subgraphs out of one graph, each in time proportional to its own size. Not thread safe. */
public final class Subgraphs {
    private final SignedGraph graph;
    /** One more than an item's index in the subgraph under construction; 0 outside it. */
    private final int[] position;

    public Subgraphs(SignedGraph graph) {
        this.graph = graph;
        position = new int[graph.items()];
    }

    /** The subgraph on ascending items, which it numbers in that order. */
    public SignedGraph on(int[] items) {
        if (items.length == graph.items()) {
            return graph;
        }
        int capacity = 0;
        int[] sizes = new int[items.length];
        for (int i = 0; i < items.length; i++) {
            position[items[i]] = i + 1;
            sizes[i] = graph.size(items[i]);
            capacity += Math.min(graph.degree(items[i]), items.length - 1);
        }
        int[] offsets = new int[items.length + 1];
        int[] neighbours = new int[capacity];
        WeightArray weights = new WeightArray(capacity);
        int count = 0;
        for (int i = 0; i < items.length; i++) {
            int u = items[i];
            // A hub shared by many small subgraphs is searched and not scanned.
            boolean search = graph.degree(u) > 16L * items.length;
            int steps = search ? items.length : graph.degree(u);
            for (int step = 0; step < steps; step++) {
                int slot = search ? graph.slot(u, items[step]) : graph.start(u) + step;
                if (slot >= 0 && position[graph.neighbour(slot)] > 0) {
                    neighbours[count] = position[graph.neighbour(slot)] - 1;
                    weights.copy(count++, graph, slot);
                }
            }
            offsets[i + 1] = count;
        }
        for (int item : items) {
            position[item] = 0;
        }
        if (count < capacity) {
            neighbours = Arrays.copyOf(neighbours, count);
        }
        return weights.toGraph(offsets, neighbours, sizes, graph.penalty());
    }
}
