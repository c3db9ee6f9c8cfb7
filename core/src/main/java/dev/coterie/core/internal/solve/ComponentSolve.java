package dev.coterie.core.internal.solve;

import dev.coterie.core.Method;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.reduce.Kernel;
import dev.coterie.core.internal.reduce.Reduction;
import dev.coterie.core.internal.reduce.UnconstrainedGraph;
import dev.coterie.core.internal.search.LocalSearch;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One component, taken apart into kernels and put together again. */
final class ComponentSolve implements OpenComponent {
    private final int[] items;
    private final SignedGraph original;
    private final SolveContext context;
    private final UnconstrainedGraph plain;
    private final int[] names;
    private final Reduction reduction;
    private final int @Nullable [] previous;
    private final List<KernelSolve> kernels = new ArrayList<>();

    /** Reduces the component and gives each kernel a first answer. */
    ComponentSolve(ComponentInput component, SignedGraph graph, WarmStart start, SolveContext context) {
        long started = System.nanoTime();
        this.items = component.items();
        this.original = graph;
        this.context = context;
        plain = UnconstrainedGraph.of(graph, component.mustLinks(), component.cannotLinks());
        names = Labels.select(items, Labels.firstMembers(plain.groups()));
        reduction = context.settings().method() == Method.PAPER
                ? Reduction.componentsOnly(plain.graph())
                : Reduction.full(plain.graph(), context.deadline());
        context.clock().charge(StageName.REDUCTION, started);
        previous = polishedPrevious(start.labels(), items, plain, context);
        for (Kernel kernel : reduction.kernels()) {
            int[] from = previous == null ? null : Labels.normalize(Labels.select(previous, kernel.names()));
            boolean polished = from != null && kernel.graph() == plain.graph();
            kernels.add(new KernelSolve(kernel.graph(), Labels.select(names, kernel.names()), from, polished, context));
        }
    }

    /** The previous clustering with every real gain taken, which is the answer to keep on a tie. */
    private static int @Nullable [] polishedPrevious(
            int @Nullable [] labels, int[] items, UnconstrainedGraph plain, SolveContext context) {
        int[] earlier = labels == null ? null : Labels.select(labels, items);
        if (earlier == null || Labels.count(earlier) == 0) {
            return null;
        }
        long started = System.nanoTime();
        SignedGraph graph = plain.graph();
        int[] polished = LocalSearch.polish(
                graph, plain.project(earlier), context.settings().seed(), context.deadline());
        context.clock().charge(StageName.PREVIOUS, started);
        return Labels.connectedParts(graph, polished);
    }

    /** Lets the open kernels start from a clustering of the component's items, where that is better. */
    void offer(int[] labels) {
        int[] projected = plain.project(labels);
        for (int k = 0; k < kernels.size(); k++) {
            if (!kernels.get(k).done()) {
                int[] own = Labels.select(projected, reduction.kernels().get(k).names());
                kernels.get(k).best().offer(Labels.normalize(own), StageName.DESCENT);
            }
        }
    }

    @Override
    public List<KernelSolve> kernels() {
        return kernels;
    }

    @Override
    public BigDecimal cost() {
        BigDecimal cost = plain.paid().add(reduction.paid());
        for (KernelSolve kernel : kernels) {
            cost = cost.add(Decimals.of(kernel.best().cost()));
        }
        return cost;
    }

    @Override
    public BigDecimal bound() {
        BigDecimal bound = plain.paid().add(reduction.paid());
        for (KernelSolve kernel : kernels) {
            bound = bound.add(kernel.best().exactBound());
        }
        return bound;
    }

    @Override
    public ComponentResult finish() {
        List<int[]> kernelLabels = new ArrayList<>();
        List<ComponentProof.Leaf> leaves = new ArrayList<>();
        for (int k = 0; k < kernels.size(); k++) {
            kernels.get(k).finish();
            BestSoFar best = kernels.get(k).best();
            kernelLabels.add(best.labels());
            leaves.add(new ComponentProof.Leaf(
                    reduction.kernels().get(k).names(),
                    best.unit(),
                    best.bound().proof()));
        }
        int[] found = Labels.normalize(plain.restore(settleTies(reduction.lift(kernelLabels))));
        ComponentProof proof = new ComponentProof(items, names, plain.fines(), reduction.steps(), leaves, null);
        return ComponentResult.of(found, original.exactCost(found), bound(), proof, kernels);
    }

    private int[] settleTies(int[] labels) {
        if (context.settings().method() == Method.PAPER) {
            return labels;
        }
        int[] apart = unlessDearer(
                TieBreaker.keepApart(plain.graph(), labels, context.settings().seed(), context.deadline()), labels);
        return previous == null ? apart : unlessDearer(TieBreaker.keepPrevious(plain.graph(), previous, apart), apart);
    }

    /** What floating point takes for a tie may not be one. */
    private int[] unlessDearer(int[] preferred, int[] labels) {
        SignedGraph graph = plain.graph();
        return Arrays.equals(preferred, labels) || graph.exactCost(preferred).compareTo(graph.exactCost(labels)) <= 0
                ? preferred
                : labels;
    }
}
