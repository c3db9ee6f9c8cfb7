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
    /** Below this size a cold solve is as quick as recalling a warm one. */
    private static final int REMEMBER_FROM = 40;

    /** Up to this size enumerating is no slower than a descent, so even a late solve does it. */
    private static final int INSTANT = 6;

    /** Refinement has several times as many digits to find as the stages had, and gives up after this much work. */
    private static final long LEAST_REFINEMENT = 2_000_000_000;

    private static final long REFINEMENT_PER_WORK = 8;

    private final SignedGraph graph;
    private final int[] items;
    private final Context context;
    private final Gap gap;
    private @Nullable Strategy strategy;
    private boolean done;
    private @Nullable Memory memory;
    private @Nullable String failure;
    private AlmReport alm = AlmReport.NONE;

    /**
     * @param items the item of the evidence that stands for each of the kernel's
     * @param previous normalized
     * @param descended whether {@code previous} is already the end of a descent on this very graph
     */
    KernelSolve(SignedGraph graph, int[] items, int @Nullable [] previous, boolean descended, Context context) {
        this.graph = graph;
        this.items = items;
        this.context = context;
        long started = System.nanoTime();
        if (!paper() && graph.items() <= (context.deadline().expired() ? INSTANT : Proof.Exhaustive.MAX_ITEMS)) {
            gap = exhaust(graph);
            done = true;
            context.clock().charge(Source.EXHAUSTIVE, started);
        } else {
            int[] from = previous == null ? Labels.singletons(graph.items()) : previous;
            int[] polished = descended
                    ? from
                    : LocalSearch.polish(graph, from, context.settings().seed(), context.deadline());
            gap = new Gap(graph, polished, Arrays.equals(polished, previous) ? Source.PREVIOUS : Source.DESCENT);
            // Connected components are the answer to beat, even when there is no time to descend.
            gap.offer(new int[graph.items()], Source.DESCENT);
            done = !paper() && gap.closed() && gap.proven();
            context.clock().charge(Source.DESCENT, started);
        }
    }

    private static Gap exhaust(SignedGraph graph) {
        Gap gap = new Gap(graph, Exhaustive.solve(graph), Source.EXHAUSTIVE);
        gap.settle(gap.labels(), new Proof.Exhaustive(), Source.EXHAUSTIVE);
        return gap;
    }

    /** Runs rounds until their budgets add up to {@code work}, counted from the first. */
    void runUntil(long work) {
        while (!done && !context.deadline().expired()) {
            if (strategy == null) {
                Recollection known = context.recall().of(items);
                strategy = paper() ? new PaperStrategy(graph, known, context) : new Portfolio(graph, known, context);
            }
            if (strategy.work() >= work) {
                return;
            }
            if (!strategy.round(gap)) {
                if (gap.closed() && !gap.proven() && !fixByReducedCosts()) {
                    refine(Math.max(LEAST_REFINEMENT, REFINEMENT_PER_WORK * strategy.work()));
                }
                finish();
            }
        }
    }

    private boolean fixByReducedCosts() {
        Proof exact = ReducedCostFixing.prove(
                graph, gap.bound(), gap.labels(), new MatrixArithmetic(context.workers(), context.deadline()));
        if (exact != null) {
            gap.settle(gap.labels(), exact, gap.boundSource());
        }
        return exact != null;
    }

    /** Closes the last digits of the gap in exact arithmetic. The paper's method keeps its own clustering. */
    private void refine(long work) {
        long started = System.nanoTime();
        IterativeRefinement refinement =
                new IterativeRefinement(graph, gap.exactUnit(), gap.labels(), work, context.deadline());
        Proof exact = refinement.refine(gap.bound().proof());
        if (!paper() && !Arrays.equals(refinement.labels(), gap.labels())) {
            gap.replace(refinement.labels(), Source.CYCLES);
        }
        if (exact != null) {
            gap.settle(refinement.labels(), exact, exact instanceof Proof.Branch ? Source.BRANCHING : Source.CYCLES);
        }
        context.clock().charge(Source.CYCLES, started);
    }

    /** Keeps what is worth keeping of the stages, and lets them go. */
    void finish() {
        if (strategy != null) {
            alm = strategy.report();
            failure = strategy.failure();
            memory = graph.items() >= REMEMBER_FROM
                    ? strategy.memory(context.recall().ids(items))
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

    Gap gap() {
        return gap;
    }

    AlmReport alm() {
        return alm;
    }

    @Nullable
    Memory memory() {
        return memory;
    }

    @Nullable
    String failure() {
        return failure;
    }
}
