package dev.coterie.core.internal.graph;

/** Disjoint sets of items. The root of a set is its smallest item. */
public final class UnionFind {
    private final int[] parent;

    public UnionFind(int items) {
        parent = Labels.singletons(items);
    }

    public int find(int item) {
        while (parent[item] != item) {
            parent[item] = parent[parent[item]];
            item = parent[item];
        }
        return item;
    }

    /** Joins two sets, and says whether they were apart. */
    public boolean union(int u, int v) {
        int rootU = find(u);
        int rootV = find(v);
        parent[Math.max(rootU, rootV)] = Math.min(rootU, rootV);
        return rootU != rootV;
    }

    /** The sets, numbered in the order of their smallest items. */
    public int[] labels() {
        int[] labels = new int[parent.length];
        int count = 0;
        for (int item = 0; item < labels.length; item++) {
            int root = find(item);
            labels[item] = root == item ? count++ : labels[root];
        }
        return labels;
    }
}
