package dev.coterie.worker.internal.schedule;

import dev.coterie.core.internal.incremental.ComponentAnswer;
import dev.coterie.core.internal.incremental.ComponentTask;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs solves of one pass one after another, within a shared time, and reports each as it ends. */
final class SolveBatch implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(SolveBatch.class);

    private final Pass pass;
    private final List<ScheduledSolve> solves;
    private final SolveSettings settings;
    private final SolveResources resources;
    private final Consumer<FinishedSolve> results;

    SolveBatch(
            Pass pass,
            List<ScheduledSolve> solves,
            SolveSettings settings,
            SolveResources resources,
            Consumer<FinishedSolve> results) {
        this.pass = pass;
        this.solves = new ArrayList<>(solves);
        this.settings = settings;
        this.resources = resources;
        this.results = results;
    }

    @Override
    public void run() {
        // The smallest go first, and leave the time that they do not need to the larger ones.
        solves.sort(Comparator.comparingLong(solve -> solve.size));
        long size = solves.stream().mapToLong(solve -> solve.size).sum();
        long end = System.nanoTime() + pass.budget(settings.timeLimit(), size).toNanos();
        for (int done = 0; done < solves.size(); done++) {
            // Nearly all of a quick batch is easy: each may take half of what is left.
            int shares = pass == Pass.QUICK ? 2 : solves.size() - done;
            results.accept(run(solves.get(done), (end - System.nanoTime()) / shares));
        }
    }

    private FinishedSolve run(ScheduledSolve solve, long nanos) {
        if (cancelled(solve)) {
            return new FinishedSolve(solve, List.of(), true, null);
        }
        if (solve.size / 2 > resources.largestComponent()) {
            return failed(solve, "is too large for this worker's heap: give the worker more memory");
        }
        try {
            SolveSettings own = settings.withTimeLimit(Duration.ofNanos(Math.max(0, nanos)))
                    .withSeed(solve.seed)
                    .withThreads(pass == Pass.QUICK ? 1 : resources.executors().share());
            List<ComponentAnswer> answers = solve.task.solve(own, listener(solve));
            return new FinishedSolve(solve, answers, cancelled(solve), null);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            LOG.error("Solving a component of {} items failed", solve.task.items(), e);
            return failed(solve, "could not be solved (" + e.getClass().getSimpleName() + "): see the worker's log");
        }
    }

    private static FinishedSolve failed(ScheduledSolve solve, String problem) {
        return new FinishedSolve(solve, List.of(), false, "a component of " + solve.task.items() + " items " + problem);
    }

    private ComponentTask.Listener listener(ScheduledSolve solve) {
        return new ComponentTask.Listener() {
            @Override
            public boolean cancelled() {
                return SolveBatch.this.cancelled(solve);
            }

            @Override
            public void solved(boolean warm, SolveResult result) {
                resources.listener().solved(pass, warm, result);
            }
        };
    }

    private boolean cancelled(ScheduledSolve solve) {
        return solve.cancelled || (pass == Pass.SPARE && resources.executors().needed());
    }
}
