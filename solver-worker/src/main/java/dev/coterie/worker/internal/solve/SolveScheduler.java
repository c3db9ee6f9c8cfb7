package dev.coterie.worker.internal.solve;

import dev.coterie.core.Method;
import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.worker.internal.live.Component;
import dev.coterie.worker.internal.live.LiveGraph;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leads the changed components of one graph through the {@link Pass}es, and brings the results back to the graph.
 *
 * <p>A solve is not cancelled when its component changes, or a steady feed would let none finish. Its result is then
 * late: the clustering is adopted where it is still a gain, and the bound is shifted by the changes since.
 *
 * <p>Call it only while the graph is settled, and {@link #notice} first after any change.
 */
public final class SolveScheduler {

    private static final int SPARE_SOLVES = 2;

    private final LiveGraph graph;
    private final WarmStore warm;
    private final int largeFrom;
    private final SolveResources.Listener listener;
    private final PassQueues queues = new PassQueues();
    private final SolveDispatcher dispatcher;
    private SolveSettings settings;
    private Effort effort = Effort.NONE;

    public SolveScheduler(LiveGraph graph, SolveSettings settings, SolveResources resources) {
        this.graph = graph;
        this.settings = settings;
        this.warm = resources.warm();
        this.listener = resources.listener();
        this.largeFrom = resources.largeFrom();
        this.dispatcher = new SolveDispatcher(graph, queues, resources);
    }

    /** Has everything solved again under new settings, and ignores the solves that are under way. */
    public void configure(SolveSettings value) {
        if (!value.equals(settings)) {
            settings = value;
            cancel();
            graph.disturbAll();
        }
    }

    public void cancel() {
        for (Pass pass : Pass.values()) {
            for (ScheduledSolve task : dispatcher.running(pass)) {
                task.cancelled = true;
                release(task);
            }
        }
    }

    /** Takes in the changes of a round. Returns whether any of them is outside the large components. */
    public boolean notice(long round) {
        List<Component> changed = graph.components().changed();
        for (Component component : changed) {
            if (component.gone()) {
                bury(component);
            }
        }
        boolean small = false;
        for (Component component : changed) {
            small |= component.gone() ? component.heir().gone() : !schedule(component, round);
        }
        graph.components().forgetChanges();
        return small;
    }

    /** Applies the results that have come in, and says whether there were any. */
    public boolean collect() {
        boolean any = false;
        for (FinishedSolve outcome = dispatcher.poll(); outcome != null; outcome = dispatcher.poll()) {
            if (release(outcome.task())) {
                absorb(outcome);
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
        return queues.paidUpTo(round);
    }

    /** Cuts short the FULL solves that began too early to count for this round, so that those which count can begin. */
    public void hurry(long round) {
        for (ScheduledSolve task : dispatcher.running(Pass.FULL)) {
            if (task.changedAt <= round) {
                task.cancelled = true;
            }
        }
    }

    /** Why some component has no answer of its own. */
    public @Nullable String failure() {
        return queues.failure();
    }

    /** The work done since the last call. */
    public Effort takeEffort() {
        Effort taken = effort;
        effort = Effort.NONE;
        return taken;
    }

    /** Detaches a task from its plan, and says whether it still belonged to one. */
    private boolean release(ScheduledSolve task) {
        ComponentSchedule plan = queues.find(task.component);
        if (plan == null || !task.equals(plan.task(task.pass))) {
            return false;
        }
        plan.setTask(task.pass, null);
        return true;
    }

    private void bury(Component component) {
        warm.bequeath(component);
        ComponentSchedule plan = queues.find(component);
        if (plan != null && !component.heir().gone()) {
            // The heir's tasks know nothing of this component, so they cannot pay what is owed to it.
            ComponentSchedule heir = queues.plan(component.heir());
            queues.owe(heir, Math.min(heir.owedSince, plan.owedSince));
            heir.tasks().forEach(task -> task.changedAt = Math.min(task.changedAt, plan.owedSince));
        }
        queues.drop(component);
    }

    /** Returns whether the component now waits for a LARGE pass. */
    private boolean schedule(Component component, long round) {
        boolean stillProven = queues.find(component) == null
                && auto()
                && !component.disturbed()
                && !component.loose()
                && component.closed();
        if (stillProven || graph.components().size(component) == 1) {
            queues.drop(component);
            return false;
        }
        ComponentSchedule plan = queues.plan(component);
        for (ScheduledSolve task : plan.tasks()) {
            task.shift = component.carry(task.shift);
            task.changedAt = Math.min(task.changedAt, round);
            task.cancelled |= task.pass == Pass.SPARE;
        }
        queues.owe(plan, Math.min(plan.owedSince, round));
        queues.waiting(Pass.SPARE).remove(component);
        boolean large = graph.components().weight(component, largeFrom) >= largeFrom;
        queues.enqueue(component, large ? Pass.LARGE : Pass.QUICK);
        return large;
    }

    private void absorb(FinishedSolve outcome) {
        ScheduledSolve task = outcome.task();
        Component component = task.component;
        ComponentSchedule plan = queues.plan(component);
        if (outcome.error() != null) {
            queues.setFailure(component, outcome.error());
            queues.owe(plan, Math.max(plan.owedSince, task.changedAt));
            return;
        }
        for (Answer answer : outcome.answers()) {
            effort = effort.plus(answer.effort());
            if (answer.proposal() != null) {
                graph.adopt(component, answer.proposal(), task.late());
            }
        }
        if (outcome.answers().isEmpty()) {
            escalate(component, plan, task, false);
        } else if (task.separate && !task.late()) {
            split(outcome, plan);
        } else {
            conclude(component, Answer.together(outcome.answers()), outcome);
        }
    }

    private void split(FinishedSolve outcome, ComponentSchedule plan) {
        List<Answer> answers = outcome.answers();
        List<Component> parts = graph.split(
                outcome.task().component, answers.stream().map(Answer::items).toList());
        List<Component> detached = parts.subList(0, parts.size() - 1);
        if (plan.later != null && plan.later.shift != null) {
            plan.later.shift = plan.later.shift.subtract(graph.cost(detached));
        }
        detached.forEach(part -> queues.owe(queues.plan(part), plan.owedSince));
        for (int part = 0; part < parts.size(); part++) {
            conclude(parts.get(part), answers.get(part), outcome);
        }
    }

    /** Takes the bound and the warm state from an answer that covers a component, and decides what comes next. */
    private void conclude(Component component, Answer answer, FinishedSolve outcome) {
        ScheduledSolve task = outcome.task();
        ComponentSchedule plan = queues.plan(component);
        if (task.shift != null) {
            graph.components().raise(component, answer.bound().add(task.shift));
        }
        // A first pass must not replace what a longer solve has learnt in the meantime.
        if (!answer.warmStates().isEmpty() && (!task.pass.first() || task.warmStates.containsAll(warm.of(component)))) {
            warm.put(component, answer.warmStates());
        }
        boolean proven = !task.late() && !component.loose() && component.closed() && (auto() || answer.optimal());
        boolean conclusive = proven || answer.optimal() || (task.pass == Pass.FULL && !outcome.cutShort());
        plan.alm = task.pass == Pass.SPARE
                ? plan.alm
                : plan.alm.plus(answer.effort().alm());
        if (conclusive) {
            listener.concluded(plan.alm);
            plan.alm = AlmReport.NONE;
            queues.owe(plan, Math.max(plan.owedSince, task.changedAt));
        }
        if (conclusive || answer.failure() == null) {
            queues.setFailure(component, answer.failure());
        }
        if (proven) {
            queues.drop(component);
        } else if (!answer.optimal()) {
            escalate(component, plan, task, conclusive);
        }
    }

    private boolean auto() {
        return settings.method() == Method.AUTO;
    }

    private void escalate(Component component, ComponentSchedule plan, ScheduledSolve task, boolean conclusive) {
        plan.hard |= task.pass == Pass.SHORT;
        if (task.pass != Pass.SPARE && !conclusive) {
            queues.enqueue(component, plan.hard ? Pass.FULL : Pass.SHORT);
        } else if (!task.late()) {
            plan.sparesLeft = task.pass == Pass.SPARE ? plan.sparesLeft - 1 : SPARE_SOLVES;
            queues.dequeue(component, false);
            if (plan.sparesLeft > 0 && auto()) {
                queues.enqueue(component, Pass.SPARE);
            }
        }
    }
}
