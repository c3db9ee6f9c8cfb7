package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.SignedGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/** A clustering under change that knows which item of each duplicate-free source a cluster holds. */
final class DuplicateFreeClustering {
    static final int NOBODY = -1;
    static final int SEVERAL = -2;

    final int[] labels;

    private final SignedGraph graph;
    private final int[][] sources;
    private final long[] size;
    private final long[] volume;
    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private final IntArrayList unused = new IntArrayList();
    private final Long2IntOpenHashMap holders = new Long2IntOpenHashMap();

    /** Starts from normalized labels. The items of a cluster that breaks the rule are left alone. */
    DuplicateFreeClustering(SignedGraph graph, int[][] sources, int[] start) {
        this.graph = graph;
        this.sources = sources;
        int items = graph.items();
        labels = new int[items];
        size = new long[items];
        volume = new long[items];
        first = new int[items];
        next = new int[items];
        previous = new int[items];
        Arrays.fill(first, NOBODY);
        holders.defaultReturnValue(NOBODY);
        boolean[] broken = new boolean[items];
        for (int item = 0; item < items; item++) {
            for (int source : sources[item]) {
                broken[start[item]] |= holders.put(key(start[item], source), item) != NOBODY;
            }
        }
        holders.clear();
        for (int item = 0; item < items; item++) {
            if (!broken[start[item]]) {
                insert(item, start[item]);
            }
        }
        for (int cluster = items - 1; cluster >= 0; cluster--) {
            if (first[cluster] == NOBODY) {
                unused.push(cluster);
            }
        }
        for (int item = 0; item < items; item++) {
            if (broken[start[item]]) {
                insert(item, unused.popInt());
            }
        }
    }

    /** The member of a cluster that shares a source with an item from outside it, {@link #NOBODY} or {@link #SEVERAL}. */
    int rival(int item, int cluster) {
        int rival = NOBODY;
        for (int source : sources[item]) {
            int holder = holders.get(key(cluster, source));
            if (holder != NOBODY) {
                rival = rival == NOBODY || rival == holder ? holder : SEVERAL;
            }
        }
        return rival;
    }

    /** Moves an item to another cluster, which has members and no rival of it. */
    void move(int item, int cluster) {
        remove(item);
        insert(item, cluster);
    }

    void isolate(int item) {
        remove(item);
        insert(item, unused.popInt());
    }

    /** A cluster's first member, or {@link #NOBODY}. */
    int first(int cluster) {
        return first[cluster];
    }

    /** The member after this one, or {@link #NOBODY}. */
    int next(int item) {
        return next[item];
    }

    long size(int cluster) {
        return size[cluster];
    }

    /** The work of reading all the rows of a cluster. */
    long volume(int cluster) {
        return volume[cluster];
    }

    private void insert(int item, int cluster) {
        labels[item] = cluster;
        size[cluster] += graph.size(item);
        volume[cluster] += 1 + graph.degree(item);
        previous[item] = NOBODY;
        next[item] = first[cluster];
        if (next[item] != NOBODY) {
            previous[next[item]] = item;
        }
        first[cluster] = item;
        for (int source : sources[item]) {
            holders.put(key(cluster, source), item);
        }
    }

    private void remove(int item) {
        int cluster = labels[item];
        size[cluster] -= graph.size(item);
        volume[cluster] -= 1 + graph.degree(item);
        if (previous[item] == NOBODY) {
            first[cluster] = next[item];
        } else {
            next[previous[item]] = next[item];
        }
        if (next[item] != NOBODY) {
            previous[next[item]] = previous[item];
        }
        if (first[cluster] == NOBODY) {
            unused.push(cluster);
        }
        for (int source : sources[item]) {
            holders.remove(key(cluster, source));
        }
    }

    private static long key(int cluster, int source) {
        return (long) cluster << 32 | source;
    }
}
