package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.UnionFind;
import dev.coterie.core.internal.identity.ClusterIdChange;
import dev.coterie.core.internal.identity.ClusterIdMatching;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Takes from a proposal whatever is a gain on the graph as it is now.
 *
 * <p>Present and proposed clusters that share items form blocks. A cost is a sum over clusters, so each block can be
 * judged alone: it is adopted if it lowers the exact cost and keeps the constraints. The result is thus at least as
 * good as either clustering, and nothing moves on a tie.
 */
final class ProposalAdopter {
    /** Above every label, so that ids from here on mark clusters that do not exist yet. */
    private static final long NEW_CLUSTERS = 1L << 32;

    private final MutableGraph graph;
    private final ComponentAccounts components;
    private final WorkingClusters clusters;

    ProposalAdopter(MutableGraph graph, ComponentAccounts components, WorkingClusters clusters) {
        this.graph = graph;
        this.components = components;
        this.clusters = clusters;
    }

    /** @param late whether the component has changed since the proposal's snapshot */
    void adopt(Component component, Proposal proposal, boolean late) {
        int[] items = proposal.items();
        int[] labels = proposal.labels();
        IntList present = new IntArrayList();
        ClusterIdMatching matching = new ClusterIdMatching();
        UnionFind blocks = new UnionFind(Labels.count(labels));
        Int2IntMap firstLabelIn = new Int2IntOpenHashMap();
        for (int i = 0; i < items.length; i++) {
            if (graph.exists(items[i])
                    && graph.id(items[i]).equals(proposal.ids()[i])
                    && component.equals(components.of(items[i]))) {
                int cluster = clusters.of(items[i]);
                present.add(i);
                matching.count(cluster + 1L, labels[i], 1);
                firstLabelIn.putIfAbsent(cluster, labels[i]);
                blocks.union(labels[i], firstLabelIn.get(cluster));
            }
        }
        // Each proposed cluster takes the place of the one it overlaps most, so that few items move.
        int[] targets = new int[Labels.count(labels)];
        for (ClusterIdChange idChange : matching.trace(NEW_CLUSTERS)) {
            targets[idChange.label()] = idChange.id() < NEW_CLUSTERS ? (int) idChange.id() - 1 : clusters.open();
        }
        Map<Integer, IntList> movers = new LinkedHashMap<>();
        for (int i : present.toIntArray()) {
            if (clusters.of(items[i]) != targets[labels[i]]) {
                movers.computeIfAbsent(blocks.find(labels[i]), block -> new IntArrayList())
                        .add(i);
            }
        }
        for (IntList block : movers.values()) {
            int[] indices = block.toIntArray();
            tryBlock(
                    component,
                    Labels.select(items, indices),
                    Labels.select(targets, Labels.select(labels, indices)),
                    late);
        }
        clusters.splitDisconnected();
    }

    private void tryBlock(Component component, int[] items, int[] targets, boolean late) {
        IntList mustLinkEnds = heldMustLinks(items);
        int[] sources = new int[items.length];
        ExactSum price = new ExactSum();
        for (int i = 0; i < items.length; i++) {
            sources[i] = clusters.of(items[i]);
            clusters.tryMove(items[i], targets[i], price);
        }
        boolean adopted = price.negative() && Arrays.stream(items).noneMatch(clusters::breaksCannotLink);
        for (int i = 0; i < mustLinkEnds.size(); i += 2) {
            adopted &= clusters.of(mustLinkEnds.getInt(i)) == clusters.of(mustLinkEnds.getInt(i + 1));
        }
        if (adopted) {
            components.addCost(component, price);
        }
        for (int i = 0; i < items.length; i++) {
            if (!adopted) {
                clusters.undoMove(items[i], sources[i]);
            } else if (late) {
                clusters.markMaybeDisconnected(sources[i]);
                clusters.markMaybeDisconnected(targets[i]);
            }
        }
    }

    /** Both ends of each must-link that holds. One that does not was dropped for a cannot-link. */
    private IntList heldMustLinks(int[] items) {
        IntList ends = new IntArrayList();
        for (int item : items) {
            NeighbourRow constraints = graph.constraints(item);
            for (int slot = 0; slot < constraints.size(); slot++) {
                if (ConstraintBits.must(constraints.value(slot))
                        && clusters.of(constraints.neighbour(slot)) == clusters.of(item)) {
                    ends.add(item);
                    ends.add(constraints.neighbour(slot));
                }
            }
        }
        return ends;
    }
}
