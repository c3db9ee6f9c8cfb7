package dev.coterie.core.internal.solve;

import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.Subgraphs;
import dev.coterie.core.internal.proof.Optimality;
import dev.coterie.core.internal.reduce.Constraints;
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
public final class Engine {
    private static final long FIRST_SHARE = 4_000_000;
    private static final long LARGEST_SHARE = 200_000_000;

    /** Components are dealt into this many tasks, so that millions of tiny ones do not each pay for a task. */
    private static final int BATCHES = 16;

    private final long started = System.nanoTime();
    private final Context context;
    private final Constraints constraints;
    private final List<Component> components;
    private final int[] labels;
    private final @Nullable ComponentSolve[] open;
    private final @Nullable Outcome[] outcomes;

    private Engine(Evidence evidence, Context context) {
        this.context = context;
        constraints = Constraints.of(evidence);
        components = Component.all(evidence, constraints);
        labels = Labels.singletons(evidence.items());
        open = new ComponentSolve[components.size()];
        outcomes = new Outcome[components.size()];
    }

    public static Result solve(Evidence evidence, Settings settings) {
        return solve(evidence, settings, Start.COLD, SolveObserver.NONE);
    }

    /** Interrupting the calling thread cancels the solve, as the observer can. */
    public static Result solve(Evidence evidence, Settings settings, Start start, SolveObserver observer) {
        Thread caller = Thread.currentThread();
        Deadline deadline = new Deadline(settings.timeLimit(), () -> observer.cancelled() || caller.isInterrupted());
        try (Workers workers = new Workers(settings.threads())) {
            Recall recall = new Recall(evidence, start.memories());
            Engine engine = new Engine(evidence, new Context(settings, deadline, workers, new StageClock(), recall));
            engine.answer(evidence.graph().withPenalty(settings.unobservedPenalty()), start);
            engine.narrow(observer);
            return engine.result();
        }
    }

    private void answer(SignedGraph graph, Start start) {
        // Starting threads takes longer than solving a small graph.
        int batches = graph.pairs() < 2_000 ? 1 : Math.min(BATCHES, components.size());
        context.workers().forEach(batches, batch -> {
            Subgraphs subgraphs = new Subgraphs(graph);
            for (int c = batch; c < components.size(); c += batches) {
                Component component = components.get(c);
                SignedGraph own = subgraphs.on(component.items());
                if (own.hasDissimilarPair() || !component.cannotLinks().isEmpty()) {
                    keep(c, new ComponentSolve(component, own, start, context));
                } else {
                    for (int item : component.items()) {
                        labels[item] = component.items()[0];
                    }
                }
            }
        });
    }

    private void narrow(SolveObserver observer) {
        long work = 0;
        List<KernelSolve> kernels = openKernels();
        while (!kernels.isEmpty() && !context.deadline().expired()) {
            report(observer);
            work += Math.min(LARGEST_SHARE, Math.max(FIRST_SHARE, work));
            run(kernels, work);
            kernels = openKernels();
        }
        for (int c = 0; c < open.length; c++) {
            if (open[c] != null) {
                outcomes[c] = open[c].finish(labels);
                open[c] = null;
            }
        }
        report(observer);
    }

    private void run(List<KernelSolve> kernels, long work) {
        context.workers().forEach(kernels.size(), k -> kernels.get(k).runUntil(work));
    }

    private void keep(int c, ComponentSolve solve) {
        if (solve.done()) {
            outcomes[c] = solve.finish(labels);
        } else {
            open[c] = solve;
        }
    }

    private List<KernelSolve> openKernels() {
        List<KernelSolve> kernels = new ArrayList<>();
        for (ComponentSolve solve : open) {
            if (solve != null) {
                solve.kernels().stream().filter(kernel -> !kernel.done()).forEach(kernels::add);
            }
        }
        return kernels;
    }

    private void report(SolveObserver observer) {
        BigDecimal cost = total(ComponentSolve::cost, Outcome::cost);
        BigDecimal bound = total(ComponentSolve::bound, Outcome::bound);
        observer.progress(cost.doubleValue(), Decimals.floor(bound.min(cost)));
    }

    private BigDecimal total(Function<ComponentSolve, BigDecimal> ofOpen, Function<Outcome, BigDecimal> ofFinished) {
        BigDecimal total = BigDecimal.ZERO;
        for (int c = 0; c < open.length; c++) {
            if (open[c] != null) {
                total = total.add(ofOpen.apply(open[c]));
            } else if (outcomes[c] != null) {
                total = total.add(ofFinished.apply(outcomes[c]));
            }
        }
        return total;
    }

    private Result result() {
        List<Argument> arguments = new ArrayList<>();
        List<Outcome.OfKernel> kernels = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            if (outcome != null) {
                arguments.add(outcome.argument());
                kernels.addAll(outcome.kernels());
            }
        }
        kernels.sort(Comparator.comparingInt(Outcome.OfKernel::pairs).reversed());
        AlmReport alm = AlmReport.NONE;
        List<Memory> memories = new ArrayList<>();
        String failure = null;
        for (Outcome.OfKernel kernel : kernels) {
            alm = alm.plus(kernel.alm());
            failure = failure == null ? kernel.failure() : failure;
            if (kernel.memory() != null) {
                memories.add(kernel.memory());
            }
        }
        BigDecimal cost = total(ComponentSolve::cost, Outcome::cost);
        BigDecimal bound = total(ComponentSolve::bound, Outcome::bound);
        boolean optimal = Optimality.proves(bound, cost);
        int[] normalized = Labels.normalize(labels);
        return new Result(
                normalized,
                Labels.count(normalized),
                cost.doubleValue(),
                bound,
                failure != null ? Status.FAILED : optimal ? Status.OPTIMAL : Status.BOUNDED,
                failure,
                kernels.isEmpty() ? Source.REDUCTION : kernels.get(0).answerSource(),
                kernels.isEmpty() ? Source.REDUCTION : kernels.get(0).boundSource(),
                alm,
                Duration.ofNanos(System.nanoTime() - started),
                context.clock().times(),
                constraints,
                memories,
                arguments);
    }
}
