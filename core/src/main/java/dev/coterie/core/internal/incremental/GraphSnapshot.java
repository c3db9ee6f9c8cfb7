package dev.coterie.core.internal.incremental;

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

/** Some items of a graph at one moment, with their clusters and the pairs among them, for any thread to read. */
public final class GraphSnapshot {
    private static final int OUTSIDE = -1;

    private final int[] items;
    private final int[] labels;
    private final String[] ids;
    private final NeighbourRow[] weights;
    private final NeighbourRow[] constraints;

    /** No pair is copied, so the time is in proportion to the items. */
    GraphSnapshot(MutableGraph graph, WorkingClusters clusters, int[] items) {
        this(items);
        Arrays.setAll(labels, i -> clusters.of(items[i]));
        Arrays.setAll(ids, i -> graph.id(items[i]));
        Arrays.setAll(weights, i -> graph.weights().of(items[i]).share());
        Arrays.setAll(constraints, i -> graph.constraints(items[i]).share());
    }

    private GraphSnapshot(int[] items) {
        this.items = items;
        labels = new int[items.length];
        ids = new String[items.length];
        weights = new NeighbourRow[items.length];
        constraints = new NeighbourRow[items.length];
    }

    /** The graph's numbers of the items. */
    public int[] items() {
        return items;
    }

    public String[] ids() {
        return ids;
    }

    /** Each item's cluster, normalized. */
    public int[] labels() {
        return Labels.normalize(labels);
    }

    /** The same items in the order of their ids. */
    public GraphSnapshot sorted() {
        int[] positions = Labels.singletons(items.length);
        IntArrays.unstableSort(positions, (a, b) -> ids[a].compareTo(ids[b]));
        return select(positions);
    }

    /** The sets of items that similar pairs and must-links connect, each sorted. */
    List<GraphSnapshot> components() {
        GraphSnapshot sorted = sorted();
        int[] parts = connectedParts(sorted.evidence(), new int[items.length]);
        return Arrays.stream(Labels.members(parts)).map(sorted::select).toList();
    }

    /** Splits each cluster into the parts that similar pairs and must-links connect. */
    static int[] connectedParts(Evidence evidence, int[] labels) {
        int[] parts = Labels.connectedParts(evidence.graph(), labels);
        UnionFind linked = new UnionFind(Labels.count(parts));
        for (Link link : evidence.mustLinks()) {
            if (labels[link.a()] == labels[link.b()]) {
                linked.union(parts[link.a()], parts[link.b()]);
            }
        }
        return Labels.select(linked.labels(), parts);
    }

    /** All that is known among the items, which must be sorted. */
    public Evidence evidence() {
        Int2IntMap index = index();
        return evidence(index, graph(index));
    }

    /** As {@link #evidence()}, without the weights. */
    public Evidence constraints() {
        return evidence(index(), graph(new int[items.length + 1], new int[0], new double[0]));
    }

    private GraphSnapshot select(int[] positions) {
        GraphSnapshot part = new GraphSnapshot(Labels.select(items, positions));
        Arrays.setAll(part.labels, i -> labels[positions[i]]);
        Arrays.setAll(part.ids, i -> ids[positions[i]]);
        Arrays.setAll(part.weights, i -> weights[positions[i]]);
        Arrays.setAll(part.constraints, i -> constraints[positions[i]]);
        return part;
    }

    private Int2IntMap index() {
        Int2IntMap index = new Int2IntOpenHashMap(items.length, 0.4f);
        index.defaultReturnValue(OUTSIDE);
        for (int u = 0; u < items.length; u++) {
            index.put(items[u], u);
        }
        return index;
    }

    private Evidence evidence(Int2IntMap index, SignedGraph graph) {
        List<Link> mustLinks = new ArrayList<>();
        List<Link> cannotLinks = new ArrayList<>();
        for (int u = 0; u < items.length; u++) {
            NeighbourRow row = constraints[u];
            for (int slot = 0; slot < row.size(); slot++) {
                int v = index.get(row.neighbour(slot));
                if (v > u && ConstraintBits.must(row.value(slot))) {
                    mustLinks.add(new Link(u, v));
                }
                if (v > u && ConstraintBits.cannot(row.value(slot))) {
                    cannotLinks.add(new Link(u, v));
                }
            }
        }
        Collections.sort(mustLinks);
        Collections.sort(cannotLinks);
        return new Evidence(ids, graph, mustLinks, cannotLinks);
    }

    /** Each item in turn writes itself into its neighbours' rows, which sorts them. */
    private SignedGraph graph(Int2IntMap index) {
        int[] offsets = new int[items.length + 1];
        for (int u = 0; u < items.length; u++) {
            NeighbourRow row = weights[u];
            offsets[u + 1] = offsets[u];
            for (int slot = 0; slot < row.size(); slot++) {
                offsets[u + 1] += index.containsKey(row.neighbour(slot)) ? 1 : 0;
            }
        }
        int[] neighbours = new int[offsets[items.length]];
        double[] values = new double[neighbours.length];
        int[] free = offsets.clone();
        for (int u = 0; u < items.length; u++) {
            NeighbourRow row = weights[u];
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
