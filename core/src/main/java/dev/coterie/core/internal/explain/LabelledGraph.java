package dev.coterie.core.internal.explain;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.List;
import java.util.stream.Stream;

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

    /** The evidence with its constraints, as pairs of infinite weight. */
    public static LabelledGraph of(Evidence evidence, int[] labels) {
        List<Link> links = Stream.concat(evidence.mustLinks().stream(), evidence.cannotLinks().stream())
                .toList();
        if (links.isEmpty()) {
            return new LabelledGraph(evidence.graph(), labels);
        }
        SignedGraph graph = evidence.graph().storing(links);
        double[] weights = graph.weights().clone();
        for (int i = 0; i < links.size(); i++) {
            Link link = links.get(i);
            double weight = i < evidence.mustLinks().size() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            weights[graph.slot(link.a(), link.b())] = weight;
            weights[graph.slot(link.b(), link.a())] = weight;
        }
        return new LabelledGraph(graph.withWeights(weights), labels);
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
