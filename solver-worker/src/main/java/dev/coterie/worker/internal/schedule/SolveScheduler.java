package dev.coterie.worker.internal.schedule;

import dev.coterie.core.Method;
import dev.coterie.core.internal.incremental.Component;
import dev.coterie.core.internal.incremental.ComponentAnswer;
import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.core.internal.incremental.SolveEffort;
import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.core.internal.solve.SolveSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Leads the changed components of one graph through the {@link Pass}es, and brings the results back to the graph.
 *
 * <p>A solve is not cancelled when its component changes, or a steady feed would let none finish. Its late result
 * is still of use: see {@link IncrementalClustering#finishSolve}.
 *
 * <p>After any change to the graph, call {@link #scheduleChanges} first.
 */
public final class SolveScheduler {
    private static final int SPARE_SOLVES = 2;

    private final IncrementalClustering clustering;
    private final int largeFrom;
    private final SolveResources.Listener listener;
    private final PassQueues queues = new PassQueues();
    private final SolveDispatcher dispatcher;
    private SolveSettings settings;
    private SolveEffort effort = SolveEffort.NONE;

    public SolveScheduler(IncrementalClustering clustering, SolveSettings settings, SolveResources resources) {
        this.clustering = clustering;
        this.settings = settings;
        this.listener = resources.listener();
        this.largeFrom = resources.largeFrom();
        this.dispatcher = new SolveDispatcher(clustering, queues, resources);
    }

    /** Has everything solved again under new settings, and ignores the solves that are under way. */
    public void configure(SolveSettings value) {
        if (!value.equals(settings)) {
            settings = value;
            restart();
        }
    }

    /** Has everything solved again, and ignores the solves that are under way. */
    public void restart() {
        cancel();
        clustering.requireSolves();
    }

    public void cancel() {
        for (Pass pass : Pass.values()) {
            for (ScheduledSolve solve : dispatcher.running(pass)) {
                solve.cancelled = true;
                release(solve);
            }
        }
    }

    /** Settles a round's changes and queues their components. Returns whether any is outside the large components. */
    public boolean scheduleChanges(long round) {
        List<Component> changed = clustering.settle();
        for (Component component : changed) {
            if (component.removed()) {
                passToSuccessor(component);
            }
        }
        boolean small = false;
        for (Component component : changed) {
            small |= component.removed() ? component.successor().removed() : !enqueueChanged(component, round);
        }
        return small;
    }

    /** Applies the results that have come in, and says whether there were any. */
    public boolean collect() {
        boolean any = false;
        for (FinishedSolve finished = dispatcher.poll(); finished != null; finished = dispatcher.poll()) {
            if (release(finished.solve())) {
                apply(finished);
                any = true;
            }
        }
        return any;
    }

    public void dispatch() {
        dispatcher.dispatch(settings);
    }

    /** Whether some component waits for this pass, or is in it. */
    public boolean busy(Pass pass) {
        return !queues.waiting(pass).isEmpty() || !dispatcher.running(pass).isEmpty();
    }

    public boolean resting() {
        return Arrays.stream(Pass.values()).noneMatch(this::busy);
    }

    /** Whether every change up to this round has had a proof, or a solve with the whole time limit. */
    public boolean solvedUpTo(long round) {
        return queues.solvedUpTo(round);
    }

    /** Cuts short the FULL solves that began too early to count for this round, so that those which count can begin. */
    public void hurry(long round) {
        for (ScheduledSolve solve : dispatcher.running(Pass.FULL)) {
            if (solve.changedAt <= round) {
                solve.cancelled = true;
            }
        }
    }

    /** Why some component has no answer of its own. */
    public @Nullable String failure() {
        return queues.failure();
    }

    /** The work done since the last call. */
    public SolveEffort takeEffort() {
        SolveEffort taken = effort;
        effort = SolveEffort.NONE;
        return taken;
    }

    /** Detaches a solve from its schedule, and says whether it still belonged to one. */
    private boolean release(ScheduledSolve solve) {
        ComponentSchedule schedule = queues.find(solve.task.component());
        if (schedule == null || !solve.equals(schedule.solve(solve.pass))) {
            return false;
        }
        schedule.setSolve(solve.pass, null);
        return true;
    }

    private void passToSuccessor(Component component) {
        ComponentSchedule schedule = queues.find(component);
        if (schedule != null && !component.successor().removed()) {
            // The successor's solves know nothing of this component, so they do not cover its changes.
            ComponentSchedule successor = queues.scheduleOf(component.successor());
            queues.setUnsolvedSince(successor, Math.min(successor.unsolvedSince, schedule.unsolvedSince));
            successor.solves().forEach(solve -> solve.changedAt = Math.min(solve.changedAt, schedule.unsolvedSince));
        }
        queues.drop(component);
    }

    /** Returns whether the component now waits for a LARGE pass. */
    private boolean enqueueChanged(Component component, long round) {
        boolean stillProven = queues.find(component) == null && auto() && component.proven();
        if (stillProven || clustering.items(component) == 1) {
            queues.drop(component);
            return false;
        }
        ComponentSchedule schedule = queues.scheduleOf(component);
        for (ScheduledSolve solve : schedule.solves()) {
            solve.changedAt = Math.min(solve.changedAt, round);
            solve.cancelled |= solve.pass == Pass.SPARE;
        }
        queues.setUnsolvedSince(schedule, Math.min(schedule.unsolvedSince, round));
        queues.waiting(Pass.SPARE).remove(component);
        boolean large = clustering.size(component, largeFrom) >= largeFrom;
        queues.enqueue(component, large ? Pass.LARGE : Pass.QUICK);
        return large;
    }

    private void apply(FinishedSolve finished) {
        ScheduledSolve solve = finished.solve();
        Component component = solve.task.component();
        ComponentSchedule schedule = queues.scheduleOf(component);
        if (finished.error() != null) {
            queues.setFailure(component, finished.error());
            queues.setUnsolvedSince(schedule, Math.max(schedule.unsolvedSince, solve.changedAt));
        } else if (finished.answers().isEmpty()) {
            escalate(component, schedule, solve, false);
        } else {
            finished.answers().forEach(answer -> effort = effort.plus(answer.effort()));
            Map<Component, ComponentAnswer> parts = clustering.finishSolve(solve.task, finished.answers());
            // Parts that were split off take over the changes that still wait for a conclusive solve.
            parts.keySet().forEach(part -> queues.setUnsolvedSince(queues.scheduleOf(part), schedule.unsolvedSince));
            parts.forEach((part, answer) -> decideNext(part, answer, finished));
        }
    }

    /** Lets a component rest after an answer, or queues it for its next pass. */
    private void decideNext(Component component, ComponentAnswer answer, FinishedSolve finished) {
        ScheduledSolve solve = finished.solve();
        ComponentSchedule schedule = queues.scheduleOf(component);
        boolean proven = !solve.task.late() && component.proven() && (auto() || answer.optimal());
        boolean conclusive = proven || answer.optimal() || (solve.pass == Pass.FULL && !finished.cutShort());
        schedule.alm = solve.pass == Pass.SPARE
                ? schedule.alm
                : schedule.alm.plus(answer.effort().alm());
        if (conclusive) {
            listener.concluded(schedule.alm);
            schedule.alm = AlmReport.NONE;
            queues.setUnsolvedSince(schedule, Math.max(schedule.unsolvedSince, solve.changedAt));
        }
        if (conclusive || answer.failure() == null) {
            queues.setFailure(component, answer.failure());
        }
        if (proven) {
            queues.drop(component);
        } else if (!answer.optimal()) {
            escalate(component, schedule, solve, conclusive);
        }
    }

    private boolean auto() {
        return settings.method() == Method.AUTO;
    }

    private void escalate(Component component, ComponentSchedule schedule, ScheduledSolve solve, boolean conclusive) {
        schedule.hard |= solve.pass == Pass.SHORT;
        if (solve.pass != Pass.SPARE && !conclusive) {
            queues.enqueue(component, schedule.hard ? Pass.FULL : Pass.SHORT);
        } else if (!solve.task.late()) {
            schedule.sparesLeft = solve.pass == Pass.SPARE ? schedule.sparesLeft - 1 : SPARE_SOLVES;
            queues.dequeue(component, false);
            if (schedule.sparesLeft > 0 && auto()) {
                queues.enqueue(component, Pass.SPARE);
            }
        }
    }
}
