package dev.coterie.core.internal.explain;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;

/** A {@link SignedGraph} with one label per item. */
public final class LabelledGraph implements ClusteredGraph {
    private final SignedGraph graph;
    private final int[] labels;
    private final int[][] members;

    public LabelledGraph(SignedGraph graph, int[] labels) {
        this.graph = graph;
        this.labels = labels;
        this.members = Labels.members(labels);
    }

    @Override
    public int clusterOf(int item) {
        return labels[item];
    }

    @Override
    public int size(int cluster) {
        return members[cluster].length;
    }

    @Override
    public int[] members(int cluster) {
        return members[cluster];
    }

    @Override
    public double weight(int u, int v) {
        int slot = graph.slot(u, v);
        return slot < 0 ? 0 : graph.weight(slot);
    }

    @Override
    public void forEachPair(int item, PairVisitor visitor) {
        for (int slot = graph.start(item); slot < graph.end(item); slot++) {
            visitor.visit(graph.neighbour(slot), graph.weight(slot));
        }
    }
}
