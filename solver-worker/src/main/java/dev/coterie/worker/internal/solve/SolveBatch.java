package dev.coterie.worker.internal.solve;

import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import dev.coterie.core.internal.solve.WarmState;
import dev.coterie.worker.internal.live.Proposal;
import dev.coterie.worker.internal.mirror.Snapshot;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs tasks of one pass one after another, within a shared time, and reports each as it ends. */
final class SolveBatch implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(SolveBatch.class);

    /** Enough for the reductions and a descent on a small component, however little time is left. */
    private static final long LEAST_NANOS = 1_000_000;

    /** Smaller parts of a loose component are not worth searching its warm state for. */
    private static final int RECALL_FROM = 32;

    private final Pass pass;
    private final List<ScheduledSolve> tasks;
    private final SolveSettings settings;
    private final SolveResources resources;
    private final Consumer<FinishedSolve> outcomes;

    SolveBatch(
            Pass pass,
            List<ScheduledSolve> tasks,
            SolveSettings settings,
            SolveResources resources,
            Consumer<FinishedSolve> outcomes) {
        this.pass = pass;
        this.tasks = new ArrayList<>(tasks);
        this.settings = settings;
        this.resources = resources;
        this.outcomes = outcomes;
    }

    @Override
    public void run() {
        // The smallest go first, and leave the time that they do not need to the larger ones.
        tasks.sort(Comparator.comparingLong(task -> task.weight));
        long weight = tasks.stream().mapToLong(task -> task.weight).sum();
        long end = System.nanoTime() + pass.budget(settings.timeLimit(), weight).toNanos();
        for (int done = 0; done < tasks.size(); done++) {
            // Nearly all of a quick batch is easy: each may take half of what is left.
            int shares = pass == Pass.QUICK ? 2 : tasks.size() - done;
            outcomes.accept(run(tasks.get(done), (end - System.nanoTime()) / shares));
        }
    }

    private FinishedSolve run(ScheduledSolve task, long nanos) {
        if (cancelled(task)) {
            return new FinishedSolve(task, List.of(), true, null);
        }
        if (task.weight / 2 > resources.largestComponent()) {
            return broken(task, "is too large for this worker's heap: give the worker more memory");
        }
        try {
            List<int[]> parts =
                    new ArrayList<>(task.separate ? task.snapshot.components() : List.of(task.snapshot.sorted()));
            parts.sort(Comparator.comparingInt(part -> part.length));
            List<Answer> answers = new ArrayList<>();
            long left = nanos;
            for (int[] part : parts) {
                Answer answer = solve(task, part, answers.size() + 1 < parts.size() ? left / 2 : left);
                left -= answer.effort().nanos();
                answers.add(answer);
            }
            return new FinishedSolve(task, answers, cancelled(task), null);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            LOG.error("Solving a component of {} items failed", task.labels.length, e);
            return broken(task, "could not be solved (" + e.getClass().getSimpleName() + "): see the worker's log");
        }
    }

    private static FinishedSolve broken(ScheduledSolve task, String problem) {
        return new FinishedSolve(task, List.of(), false, "a component of " + task.labels.length + " items " + problem);
    }

    private Answer solve(ScheduledSolve task, int[] positions, long nanos) {
        int[] items = task.snapshot.items(positions);
        if (items.length == 1) {
            return new Answer(items, null, BigDecimal.ZERO, true, null, List.of(), Effort.NONE);
        }
        Evidence evidence = task.snapshot.evidence(positions);
        int[] current = renumber(Labels.select(task.labels, positions));
        List<WarmState> warmStates = items.length < RECALL_FROM && task.separate ? List.of() : task.warmStates;
        boolean warm = Labels.count(current) < current.length || !warmStates.isEmpty();
        SolveSettings own = settings.withTimeLimit(Duration.ofNanos(Math.max(LEAST_NANOS, nanos)))
                .withSeed(task.seed)
                .withThreads(pass == Pass.QUICK ? 1 : resources.executors().share());
        SolveResult result = GraphSolver.solve(
                evidence, own, warm ? new WarmStart(current, warmStates) : WarmStart.COLD, new SolveListener() {
                    @Override
                    public boolean cancelled() {
                        return SolveBatch.this.cancelled(task);
                    }
                });
        resources.listener().solved(pass, warm, result);
        boolean news = result.status() != Status.FAILED && !Arrays.equals(result.labels(), current);
        return new Answer(
                items,
                news ? new Proposal(items, evidence.ids(), Snapshot.connectedParts(evidence, result.labels())) : null,
                result.exactBound(),
                result.status() == Status.OPTIMAL,
                result.failure(),
                result.warmStates(),
                Effort.of(result, evidence.graph().pairs(), warm));
    }

    private boolean cancelled(ScheduledSolve task) {
        return task.cancelled || (pass == Pass.SPARE && resources.executors().needed());
    }

    /** Normalizes labels that range over the whole graph, in time that does not depend on its size. */
    private static int[] renumber(int[] labels) {
        Int2IntMap numbers = new Int2IntOpenHashMap(labels.length);
        for (int i = 0; i < labels.length; i++) {
            numbers.putIfAbsent(labels[i], numbers.size());
            labels[i] = numbers.get(labels[i]);
        }
        return labels;
    }
}
