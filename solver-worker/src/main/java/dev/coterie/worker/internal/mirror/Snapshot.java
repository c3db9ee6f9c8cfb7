package dev.coterie.worker.internal.mirror;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.UnionFind;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Some items of a {@link Mirror} at one moment, for any thread to read. A position is an index into those items. */
public final class Snapshot {
    private static final int OUTSIDE = -1;

    private final int[] items;
    private final String[] ids;
    private final Row[] weights;
    private final Row[] links;

    Snapshot(int[] items, String[] ids, Row[] weights, Row[] links) {
        this.items = items;
        this.ids = ids;
        this.weights = weights;
        this.links = links;
    }

    /** The mirror's numbers of the items at these positions. */
    public int[] items(int[] positions) {
        return Labels.select(items, positions);
    }

    /** All positions, in the order of their ids. */
    public int[] sorted() {
        int[] positions = Labels.singletons(items.length);
        IntArrays.unstableSort(positions, (a, b) -> ids[a].compareTo(ids[b]));
        return positions;
    }

    /** The positions that similar pairs and must-links connect, each set in the order of its ids. */
    public List<int[]> components() {
        int[] positions = sorted();
        List<int[]> components = new ArrayList<>();
        for (int[] members : Labels.members(connectedParts(evidence(positions), new int[positions.length]))) {
            components.add(Labels.select(positions, members));
        }
        return components;
    }

    /** Splits each cluster into the parts that similar pairs and must-links connect. */
    public static int[] connectedParts(Evidence evidence, int[] labels) {
        int[] parts = Labels.connectedParts(evidence.graph(), labels);
        UnionFind linked = new UnionFind(Labels.count(parts));
        for (Link link : evidence.mustLinks()) {
            if (labels[link.a()] == labels[link.b()]) {
                linked.union(parts[link.a()], parts[link.b()]);
            }
        }
        return Labels.select(linked.labels(), parts);
    }

    /** All that is known among the items at these positions, which must be in the order of their ids. */
    public Evidence evidence(int[] positions) {
        Int2IntMap index = index(positions);
        return evidence(positions, index, graph(positions, index));
    }

    /** As {@link #evidence}, without the weights. */
    public Evidence constraints(int[] positions) {
        int[] offsets = new int[positions.length + 1];
        return evidence(positions, index(positions), graph(offsets, new int[0], new double[0]));
    }

    private Int2IntMap index(int[] positions) {
        Int2IntMap index = new Int2IntOpenHashMap(positions.length, 0.4f);
        index.defaultReturnValue(OUTSIDE);
        for (int u = 0; u < positions.length; u++) {
            index.put(items[positions[u]], u);
        }
        return index;
    }

    private Evidence evidence(int[] positions, Int2IntMap index, SignedGraph graph) {
        String[] names = new String[positions.length];
        List<Link> mustLinks = new ArrayList<>();
        List<Link> cannotLinks = new ArrayList<>();
        for (int u = 0; u < positions.length; u++) {
            names[u] = ids[positions[u]];
            Row row = links[positions[u]];
            for (int slot = 0; slot < row.size(); slot++) {
                int v = index.get(row.neighbour(slot));
                if (v > u && Links.must(row.value(slot))) {
                    mustLinks.add(new Link(u, v));
                }
                if (v > u && Links.cannot(row.value(slot))) {
                    cannotLinks.add(new Link(u, v));
                }
            }
        }
        Collections.sort(mustLinks);
        Collections.sort(cannotLinks);
        return new Evidence(names, graph, mustLinks, cannotLinks);
    }

    /** Each item in turn writes itself into its neighbours' rows, which sorts them. */
    private SignedGraph graph(int[] positions, Int2IntMap index) {
        int[] offsets = new int[positions.length + 1];
        for (int u = 0; u < positions.length; u++) {
            Row row = weights[positions[u]];
            offsets[u + 1] = offsets[u];
            for (int slot = 0; slot < row.size(); slot++) {
                offsets[u + 1] += index.containsKey(row.neighbour(slot)) ? 1 : 0;
            }
        }
        int[] neighbours = new int[offsets[positions.length]];
        double[] values = new double[neighbours.length];
        int[] free = offsets.clone();
        for (int u = 0; u < positions.length; u++) {
            Row row = weights[positions[u]];
            for (int slot = 0; slot < row.size(); slot++) {
                int v = index.get(row.neighbour(slot));
                if (v != OUTSIDE) {
                    neighbours[free[v]] = u;
                    values[free[v]++] = row.value(slot);
                }
            }
        }
        return graph(offsets, neighbours, values);
    }

    private static SignedGraph graph(int[] offsets, int[] neighbours, double[] values) {
        int[] sizes = new int[offsets.length - 1];
        Arrays.fill(sizes, 1);
        return new SignedGraph(offsets, neighbours, values, sizes, 0);
    }
}
