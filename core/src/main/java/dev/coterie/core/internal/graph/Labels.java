package dev.coterie.core.internal.graph;

import java.util.Arrays;

/** Operations on clusterings, held as one label in {@code [0, items)} per item. */
public final class Labels {
    private Labels() {}

    public static int[] singletons(int items) {
        int[] labels = new int[items];
        Arrays.setAll(labels, item -> item);
        return labels;
    }

    /** One more than the largest label: the number of clusters of a normalized clustering. */
    public static int count(int[] labels) {
        int largest = -1;
        for (int label : labels) {
            largest = Math.max(largest, label);
        }
        return largest + 1;
    }

    /** The same clusters, numbered from 0 in order of their first items. A negative label is a cluster of one. */
    public static int[] normalize(int[] labels) {
        if (count(labels) > 4L * labels.length + 64) {
            return normalize(ranks(labels));
        }
        int[] renamed = new int[count(labels)];
        Arrays.fill(renamed, -1);
        int[] result = new int[labels.length];
        int count = 0;
        for (int item = 0; item < labels.length; item++) {
            int label = labels[item];
            if (label >= 0 && renamed[label] < 0) {
                renamed[label] = count++;
            }
            result[item] = label < 0 ? count++ : renamed[label];
        }
        return result;
    }

    /** Small labels for the same clusters, for a few items picked out of a large clustering. */
    private static int[] ranks(int[] labels) {
        int[] sorted = labels.clone();
        Arrays.sort(sorted);
        int[] ranks = new int[labels.length];
        for (int item = 0; item < labels.length; item++) {
            ranks[item] = labels[item] < 0 ? -1 : Arrays.binarySearch(sorted, labels[item]);
        }
        return ranks;
    }

    /** The values at the given indices, in their order. */
    public static int[] select(int[] values, int[] indices) {
        int[] selected = new int[indices.length];
        for (int i = 0; i < indices.length; i++) {
            selected[i] = values[indices[i]];
        }
        return selected;
    }

    /** The first item of each cluster of a normalized clustering. */
    public static int[] firstMembers(int[] labels) {
        int[] first = new int[count(labels)];
        for (int item = labels.length - 1; item >= 0; item--) {
            first[labels[item]] = item;
        }
        return first;
    }

    /** The members of each cluster, ascending. */
    public static int[][] members(int[] labels) {
        int[] sizes = new int[count(labels)];
        for (int label : labels) {
            sizes[label]++;
        }
        int[][] members = new int[sizes.length][];
        Arrays.setAll(members, label -> new int[sizes[label]]);
        for (int item = labels.length - 1; item >= 0; item--) {
            members[labels[item]][--sizes[labels[item]]] = item;
        }
        return members;
    }

    /** The connected components of the similar pairs, normalized. */
    public static int[] components(SignedGraph graph) {
        return connectedParts(graph, new int[graph.items()]);
    }

    /** Splits each cluster into the parts that similar pairs connect, normalized. This never raises the cost. */
    public static int[] connectedParts(SignedGraph graph, int[] labels) {
        UnionFind parts = new UnionFind(graph.items());
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                if (graph.weight(slot) > 0 && labels[u] == labels[graph.neighbour(slot)]) {
                    parts.union(u, graph.neighbour(slot));
                }
            }
        }
        return parts.labels();
    }
}
