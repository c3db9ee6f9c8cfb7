package dev.coterie.core.internal.solve;

import dev.coterie.core.Method;
import dev.coterie.core.internal.bound.IterativeRefinement;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.reduce.ReducedCostFixing;
import dev.coterie.core.internal.search.LocalSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One kernel on its way from a first answer to a closed gap. Its stages exist only while there is work for them. */
final class KernelSolve {
    /** Below this size a cold solve is as quick as looking up its warm state. */
    private static final int WARM_FROM = 40;

    /** Up to this size enumerating is no slower than a descent, so even a late solve does it. */
    private static final int INSTANT = 6;

    /** Refinement has several times as many digits to find as the stages had, and gives up after this much work. */
    private static final long LEAST_REFINEMENT = 2_000_000_000;

    private static final long REFINEMENT_PER_WORK = 8;

    private final SignedGraph graph;
    private final int[] items;
    private final SolveContext context;
    private final BestSoFar best;
    private @Nullable KernelStrategy strategy;
    private boolean done;
    private @Nullable WarmState warmState;
    private @Nullable String failure;
    private AlmReport alm = AlmReport.NONE;

    /**
     * @param items the item of the evidence that stands for each of the kernel's
     * @param previous normalized
     * @param descended whether {@code previous} is already the end of a descent on this very graph
     */
    KernelSolve(SignedGraph graph, int[] items, int @Nullable [] previous, boolean descended, SolveContext context) {
        this.graph = graph;
        this.items = items;
        this.context = context;
        long started = System.nanoTime();
        if (!paper() && graph.items() <= (context.deadline().expired() ? INSTANT : Proof.Exhaustive.MAX_ITEMS)) {
            best = enumerate(graph);
            done = true;
            context.clock().charge(StageName.EXHAUSTIVE, started);
        } else {
            int[] from = previous == null ? Labels.singletons(graph.items()) : previous;
            int[] polished = descended
                    ? from
                    : LocalSearch.polish(graph, from, context.settings().seed(), context.deadline());
            best = new BestSoFar(
                    graph, polished, Arrays.equals(polished, previous) ? StageName.PREVIOUS : StageName.DESCENT);
            // Connected components are the answer to beat, even when there is no time to descend.
            best.offer(new int[graph.items()], StageName.DESCENT);
            done = !paper() && best.closed() && best.proven();
            context.clock().charge(StageName.DESCENT, started);
        }
    }

    private static BestSoFar enumerate(SignedGraph graph) {
        BestSoFar best = new BestSoFar(graph, ExhaustiveSearch.solve(graph), StageName.EXHAUSTIVE);
        best.setOptimum(best.labels(), new Proof.Exhaustive(), StageName.EXHAUSTIVE);
        return best;
    }

    /** Runs rounds until their budgets add up to {@code work}, counted from the first. */
    void runUntil(long work) {
        while (!done && !context.deadline().expired()) {
            if (strategy == null) {
                KernelWarmStart earlier = context.earlierStates().of(items);
                strategy = paper()
                        ? new PaperStrategy(graph, earlier, context)
                        : new PortfolioStrategy(graph, earlier, context);
            }
            if (strategy.work() >= work) {
                return;
            }
            if (!strategy.round(best)) {
                if (best.closed() && !best.proven() && !fixByReducedCosts()) {
                    refine(Math.max(LEAST_REFINEMENT, REFINEMENT_PER_WORK * strategy.work()));
                }
                finish();
            }
        }
    }

    private boolean fixByReducedCosts() {
        Proof exact = ReducedCostFixing.prove(
                graph, best.bound(), best.labels(), new MatrixArithmetic(context.workers(), context.deadline()));
        if (exact != null) {
            best.setOptimum(best.labels(), exact, best.boundStage());
        }
        return exact != null;
    }

    /** Closes the last digits of the gap in exact arithmetic. The paper's method keeps its own clustering. */
    private void refine(long work) {
        long started = System.nanoTime();
        IterativeRefinement refinement =
                new IterativeRefinement(graph, best.exactUnit(), best.labels(), work, context.deadline());
        Proof exact = refinement.refine(best.bound().proof());
        if (!paper() && !Arrays.equals(refinement.labels(), best.labels())) {
            best.replace(refinement.labels(), StageName.CYCLES);
        }
        if (exact != null) {
            best.setOptimum(
                    refinement.labels(), exact, exact instanceof Proof.Branch ? StageName.BRANCHING : StageName.CYCLES);
        }
        context.clock().charge(StageName.CYCLES, started);
    }

    /** Keeps what is worth keeping of the stages, and lets them go. */
    void finish() {
        if (strategy != null) {
            alm = strategy.report();
            failure = strategy.failure();
            warmState = graph.items() >= WARM_FROM
                    ? strategy.warmState(context.earlierStates().ids(items))
                    : null;
            strategy = null;
        } else if (!done && paper()) {
            failure = "the time ran out before the first ALM step";
        }
        done = true;
    }

    private boolean paper() {
        return context.settings().method() == Method.PAPER;
    }

    boolean done() {
        return done;
    }

    int pairs() {
        return graph.pairs();
    }

    BestSoFar best() {
        return best;
    }

    AlmReport alm() {
        return alm;
    }

    @Nullable
    WarmState warmState() {
        return warmState;
    }

    @Nullable
    String failure() {
        return failure;
    }
}
