package dev.coterie.core.internal.solve;

import dev.coterie.core.Method;
import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.graph.Subgraphs;
import dev.coterie.core.internal.proof.Optimality;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Workers;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves a graph, component by component.
 *
 * <p>Every component first gets a reduction and one descent, so that a deadline finds a fair answer everywhere. The
 * kernels that stay open then get equal and growing shares of work, so that a hard one never keeps an easy one waiting.
 * What happens to a kernel depends on that kernel and the seed alone, and not on its neighbours, threads or clocks.
 */
public final class GraphSolver {
    private static final long FIRST_SHARE = 4_000_000;
    private static final long LARGEST_SHARE = 200_000_000;

    /** Components are dealt into this many tasks, so that millions of tiny ones do not each pay for a task. */
    private static final int BATCHES = 16;

    private final long started = System.nanoTime();
    private final SolveContext context;
    private final Constraints constraints;
    private final SourceRule rule;
    private final List<ComponentInput> components;
    private final int[] labels;
    private final @Nullable OpenComponent[] open;
    private final @Nullable ComponentResult[] finished;

    private GraphSolver(Evidence evidence, SolveContext context) {
        this.context = context;
        rule = evidence.rule();
        constraints = Constraints.of(evidence);
        components = ComponentInput.all(evidence, constraints);
        labels = Labels.singletons(evidence.items());
        open = new OpenComponent[components.size()];
        finished = new ComponentResult[components.size()];
    }

    public static SolveResult solve(Evidence evidence, SolveSettings settings) {
        return solve(evidence, settings, WarmStart.COLD, SolveListener.NONE);
    }

    /** Interrupting the calling thread cancels the solve, as the listener can. */
    public static SolveResult solve(
            Evidence evidence, SolveSettings settings, WarmStart start, SolveListener listener) {
        if (settings.method() == Method.PAPER && !evidence.rule().isEmpty()) {
            throw new IllegalArgumentException("The paper's method knows no duplicate-free sources: use Method.AUTO");
        }
        Thread caller = Thread.currentThread();
        Deadline deadline = new Deadline(settings.timeLimit(), () -> listener.cancelled() || caller.isInterrupted());
        try (Workers workers = new Workers(settings.threads())) {
            WarmStateIndex earlierStates = new WarmStateIndex(evidence, start.warmStates());
            GraphSolver solver = new GraphSolver(
                    evidence, new SolveContext(settings, deadline, workers, new StageClock(), earlierStates));
            solver.findFirstAnswers(evidence.graph().withPenalty(settings.unobservedPenalty()), start);
            solver.closeGaps(listener);
            return solver.result();
        }
    }

    private void findFirstAnswers(SignedGraph graph, WarmStart start) {
        // Starting threads takes longer than solving a small graph.
        int batches = graph.pairs() < 2_000 ? 1 : Math.min(BATCHES, components.size());
        context.workers().forEach(batches, batch -> {
            Subgraphs subgraphs = new Subgraphs(graph);
            for (int c = batch; c < components.size(); c += batches) {
                ComponentInput component = components.get(c);
                SignedGraph own = subgraphs.on(component.items());
                if (rule.separatesAny(component.items())) {
                    keep(c, new DuplicateFreeSolve(component, own, rule, start, context));
                } else if (own.hasDissimilarPair() || !component.cannotLinks().isEmpty()) {
                    keep(c, new ComponentSolve(component, own, start, context));
                } else {
                    for (int item : component.items()) {
                        labels[item] = component.items()[0];
                    }
                }
            }
        });
    }

    private void closeGaps(SolveListener listener) {
        long work = 0;
        List<KernelSolve> kernels = openKernels();
        while (!kernels.isEmpty() && !context.deadline().expired()) {
            report(listener);
            work += Math.min(LARGEST_SHARE, Math.max(FIRST_SHARE, work));
            run(kernels, work);
            kernels = openKernels();
        }
        for (int c = 0; c < open.length; c++) {
            if (open[c] != null) {
                finish(c, open[c]);
                open[c] = null;
            }
        }
        report(listener);
    }

    private void run(List<KernelSolve> kernels, long work) {
        context.workers().forEach(kernels.size(), k -> kernels.get(k).runUntil(work));
        for (OpenComponent solve : open) {
            if (solve != null) {
                solve.afterRound();
            }
        }
    }

    private void keep(int c, OpenComponent solve) {
        if (solve.done()) {
            finish(c, solve);
        } else {
            open[c] = solve;
        }
    }

    /** Labels each item with the first item of its cluster. */
    private void finish(int c, OpenComponent solve) {
        ComponentResult result = solve.finish();
        int[] items = components.get(c).items();
        int[] first = Labels.firstMembers(result.labels());
        for (int i = 0; i < items.length; i++) {
            labels[items[i]] = items[first[result.labels()[i]]];
        }
        finished[c] = result;
    }

    private List<KernelSolve> openKernels() {
        List<KernelSolve> kernels = new ArrayList<>();
        for (OpenComponent solve : open) {
            if (solve != null) {
                solve.kernels().stream().filter(kernel -> !kernel.done()).forEach(kernels::add);
            }
        }
        return kernels;
    }

    private void report(SolveListener listener) {
        BigDecimal cost = total(OpenComponent::cost, ComponentResult::cost);
        BigDecimal bound = total(OpenComponent::bound, ComponentResult::bound);
        listener.progress(cost.doubleValue(), Decimals.floor(bound.min(cost)));
    }

    private BigDecimal total(
            Function<OpenComponent, BigDecimal> ofOpen, Function<ComponentResult, BigDecimal> ofFinished) {
        BigDecimal total = BigDecimal.ZERO;
        for (int c = 0; c < open.length; c++) {
            if (open[c] != null) {
                total = total.add(ofOpen.apply(open[c]));
            } else if (finished[c] != null) {
                total = total.add(ofFinished.apply(finished[c]));
            }
        }
        return total;
    }

    private SolveResult result() {
        List<ComponentProof> proofs = new ArrayList<>();
        List<ComponentResult.OfKernel> kernels = new ArrayList<>();
        for (ComponentResult component : finished) {
            if (component != null) {
                proofs.add(component.proof());
                kernels.addAll(component.kernels());
            }
        }
        kernels.sort(Comparator.comparingInt(ComponentResult.OfKernel::pairs).reversed());
        AlmReport alm = AlmReport.NONE;
        List<WarmState> warmStates = new ArrayList<>();
        String failure = null;
        for (ComponentResult.OfKernel kernel : kernels) {
            alm = alm.plus(kernel.alm());
            failure = failure == null ? kernel.failure() : failure;
            if (kernel.warmState() != null) {
                warmStates.add(kernel.warmState());
            }
        }
        BigDecimal cost = total(OpenComponent::cost, ComponentResult::cost);
        BigDecimal bound = total(OpenComponent::bound, ComponentResult::bound);
        boolean optimal = Optimality.proves(bound, cost);
        int[] normalized = Labels.normalize(labels);
        return new SolveResult(
                normalized,
                Labels.count(normalized),
                cost.doubleValue(),
                bound,
                failure != null ? Status.FAILED : optimal ? Status.OPTIMAL : Status.BOUNDED,
                failure,
                kernels.isEmpty() ? StageName.REDUCTION : kernels.get(0).answerStage(),
                kernels.isEmpty() ? StageName.REDUCTION : kernels.get(0).boundStage(),
                alm,
                Duration.ofNanos(System.nanoTime() - started),
                context.clock().times(),
                constraints,
                warmStates,
                proofs);
    }
}
