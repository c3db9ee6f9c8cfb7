package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.Subgraphs;
import dev.coterie.core.internal.graph.UnionFind;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.run.Deadline;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A graph taken apart into kernels whose optima, plus {@link #paid}, add up to its own.
 *
 * <p>Three rules repeat: split into the components of the similar pairs, contract {@link SafeMerge}s, and split into
 * {@link BiconnectedBlocks}. A part with no dissimilar pair is one cluster and leaves no kernel.
 */
public final class Reduction {
    /** Bounds the recursion: each round of a rule copies the part that it works on. */
    private static final int MAX_DEPTH = 24;

    /** A round of merges must remove one item in this many to be worth the copy. */
    private static final int WORTHWHILE = 200;

    private final List<ReductionStep> steps = new ArrayList<>();
    private final List<Kernel> kernels = new ArrayList<>();
    private final UnionFind together;
    private final Deadline deadline;
    private final boolean shrink;
    private BigDecimal paid = BigDecimal.ZERO;

    private Reduction(SignedGraph graph, boolean shrink, Deadline deadline) {
        this.together = new UnionFind(graph.items());
        this.deadline = deadline;
        this.shrink = shrink;
        splitComponents(graph, Labels.singletons(graph.items()), 0);
    }

    /** Applies every rule, or fewer once the deadline has passed. */
    public static Reduction full(SignedGraph graph, Deadline deadline) {
        return new Reduction(graph, true, deadline);
    }

    /** Only splits into components, which leaves the paper's program as it is. */
    public static Reduction componentsOnly(SignedGraph graph) {
        return new Reduction(graph, false, Deadline.never());
    }

    public List<Kernel> kernels() {
        return kernels;
    }

    public List<ReductionStep> steps() {
        return steps;
    }

    /** The cost that the contractions have made unavoidable. */
    public BigDecimal paid() {
        return paid;
    }

    /** The graph's clustering, given one for each kernel. May be called once. */
    public int[] lift(List<int[]> kernelLabels) {
        for (int k = 0; k < kernels.size(); k++) {
            int[] names = kernels.get(k).names();
            int[] labels = kernelLabels.get(k);
            int[] first = Labels.firstMembers(labels);
            for (int item = 0; item < names.length; item++) {
                together.union(names[item], names[first[labels[item]]]);
            }
        }
        return together.labels();
    }

    private void splitComponents(SignedGraph graph, int[] names, int depth) {
        int[] components = Labels.components(graph);
        if (Labels.count(components) == 1) {
            reduceConnected(graph, names, depth);
        } else {
            descend(graph, names, Arrays.asList(Labels.members(components)), depth);
        }
    }

    private void reduceConnected(SignedGraph graph, int[] names, int depth) {
        if (!graph.hasDissimilarPair()) {
            for (int name : names) {
                together.union(names[0], name);
            }
            return;
        }
        if (shrink && graph.items() > Proof.Exhaustive.MAX_ITEMS && depth < MAX_DEPTH && !deadline.expired()) {
            List<SafeMerge> merges = MergeFinder.find(graph, deadline);
            if (merges.size() > graph.items() / WORTHWHILE) {
                contract(graph, names, merges, depth);
                return;
            }
            List<int[]> blocks = graph.penalty() == 0 ? BiconnectedBlocks.of(graph) : List.of();
            if (blocks.size() > 1) {
                descend(graph, names, blocks, depth);
                return;
            }
        }
        kernels.add(new Kernel(graph, names));
        steps.add(new ReductionStep.Solve());
    }

    private void contract(SignedGraph graph, int[] names, List<SafeMerge> merges, int depth) {
        UnionFind groups = new UnionFind(graph.items());
        for (SafeMerge merge : merges) {
            int u = names[groups.find(merge.u())];
            int v = names[groups.find(merge.v())];
            steps.add(new ReductionStep.Contract(new SafeMerge(u, v, merge.a(), merge.b())));
            groups.union(merge.u(), merge.v());
            together.union(u, v);
        }
        int[] labels = groups.labels();
        Contraction contraction = Contraction.of(graph, labels);
        paid = paid.add(contraction.paid());
        splitComponents(contraction.graph(), Labels.select(names, Labels.firstMembers(labels)), depth + 1);
    }

    private void descend(SignedGraph graph, int[] names, List<int[]> parts, int depth) {
        Subgraphs subgraphs = new Subgraphs(graph);
        for (int[] part : parts) {
            if (part.length == 1) {
                continue;
            }
            int[] partNames = Labels.select(names, part);
            int mark = steps.size();
            steps.add(new ReductionStep.Enter(partNames));
            reduceConnected(subgraphs.on(part), partNames, depth + 1);
            if (steps.size() == mark + 1) {
                steps.remove(mark);
            } else {
                steps.add(new ReductionStep.Leave());
            }
        }
    }
}
