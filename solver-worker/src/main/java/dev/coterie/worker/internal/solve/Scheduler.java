package dev.coterie.worker.internal.solve;

import dev.coterie.core.Method;
import dev.coterie.core.internal.solve.AlmReport;
import dev.coterie.core.internal.solve.Settings;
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
public final class Scheduler {

    private static final int SPARE_SOLVES = 2;

    private final LiveGraph graph;
    private final WarmStore warm;
    private final int largeFrom;
    private final Solvers.Listener listener;
    private final Agenda agenda = new Agenda();
    private final Dispatcher dispatcher;
    private Settings settings;
    private Effort effort = Effort.NONE;

    public Scheduler(LiveGraph graph, Settings settings, Solvers solvers) {
        this.graph = graph;
        this.settings = settings;
        this.warm = solvers.warm();
        this.listener = solvers.listener();
        this.largeFrom = solvers.largeFrom();
        this.dispatcher = new Dispatcher(graph, agenda, solvers);
    }

    /** Has everything solved again under new settings, and ignores the solves that are under way. */
    public void configure(Settings value) {
        if (!value.equals(settings)) {
            settings = value;
            cancel();
            graph.disturbAll();
        }
    }

    public void cancel() {
        for (Pass pass : Pass.values()) {
            for (Task task : dispatcher.running(pass)) {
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
        for (Outcome outcome = dispatcher.poll(); outcome != null; outcome = dispatcher.poll()) {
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
        return !agenda.waiting(pass).isEmpty() || !dispatcher.running(pass).isEmpty();
    }

    public boolean resting() {
        return Arrays.stream(Pass.values()).noneMatch(this::busy);
    }

    /** Whether every change up to this round has had a proof, or a solve with the whole time limit. */
    public boolean solvedUpTo(long round) {
        return agenda.paidUpTo(round);
    }

    /** Cuts short the FULL solves that began too early to count for this round, so that those which count can begin. */
    public void hurry(long round) {
        for (Task task : dispatcher.running(Pass.FULL)) {
            if (task.changedAt <= round) {
                task.cancelled = true;
            }
        }
    }

    /** Why some component has no answer of its own. */
    public @Nullable String failure() {
        return agenda.failure();
    }

    /** The work done since the last call. */
    public Effort takeEffort() {
        Effort taken = effort;
        effort = Effort.NONE;
        return taken;
    }

    /** Detaches a task from its plan, and says whether it still belonged to one. */
    private boolean release(Task task) {
        Plan plan = agenda.find(task.component);
        if (plan == null || !task.equals(plan.task(task.pass))) {
            return false;
        }
        plan.setTask(task.pass, null);
        return true;
    }

    private void bury(Component component) {
        warm.bequeath(component);
        Plan plan = agenda.find(component);
        if (plan != null && !component.heir().gone()) {
            // The heir's tasks know nothing of this component, so they cannot pay what is owed to it.
            Plan heir = agenda.plan(component.heir());
            agenda.owe(heir, Math.min(heir.owedSince, plan.owedSince));
            heir.tasks().forEach(task -> task.changedAt = Math.min(task.changedAt, plan.owedSince));
        }
        agenda.drop(component);
    }

    /** Returns whether the component now waits for a LARGE pass. */
    private boolean schedule(Component component, long round) {
        boolean stillProven = agenda.find(component) == null
                && auto()
                && !component.disturbed()
                && !component.loose()
                && component.closed();
        if (stillProven || graph.components().size(component) == 1) {
            agenda.drop(component);
            return false;
        }
        Plan plan = agenda.plan(component);
        for (Task task : plan.tasks()) {
            task.shift = component.carry(task.shift);
            task.changedAt = Math.min(task.changedAt, round);
            task.cancelled |= task.pass == Pass.SPARE;
        }
        agenda.owe(plan, Math.min(plan.owedSince, round));
        agenda.waiting(Pass.SPARE).remove(component);
        boolean large = graph.components().weight(component, largeFrom) >= largeFrom;
        agenda.enqueue(component, large ? Pass.LARGE : Pass.QUICK);
        return large;
    }

    private void absorb(Outcome outcome) {
        Task task = outcome.task();
        Component component = task.component;
        Plan plan = agenda.plan(component);
        if (outcome.error() != null) {
            agenda.setFailure(component, outcome.error());
            agenda.owe(plan, Math.max(plan.owedSince, task.changedAt));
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

    private void split(Outcome outcome, Plan plan) {
        List<Answer> answers = outcome.answers();
        List<Component> parts = graph.split(
                outcome.task().component, answers.stream().map(Answer::items).toList());
        List<Component> detached = parts.subList(0, parts.size() - 1);
        if (plan.later != null && plan.later.shift != null) {
            plan.later.shift = plan.later.shift.subtract(graph.cost(detached));
        }
        detached.forEach(part -> agenda.owe(agenda.plan(part), plan.owedSince));
        for (int part = 0; part < parts.size(); part++) {
            conclude(parts.get(part), answers.get(part), outcome);
        }
    }

    /** Takes the bound and the warm state from an answer that covers a component, and decides what comes next. */
    private void conclude(Component component, Answer answer, Outcome outcome) {
        Task task = outcome.task();
        Plan plan = agenda.plan(component);
        if (task.shift != null) {
            graph.components().raise(component, answer.bound().add(task.shift));
        }
        // A first pass must not replace what a longer solve has learnt in the meantime.
        if (!answer.memories().isEmpty() && (!task.pass.first() || task.memories.containsAll(warm.of(component)))) {
            warm.put(component, answer.memories());
        }
        boolean proven = !task.late() && !component.loose() && component.closed() && (auto() || answer.optimal());
        boolean conclusive = proven || answer.optimal() || (task.pass == Pass.FULL && !outcome.cutShort());
        plan.alm = task.pass == Pass.SPARE
                ? plan.alm
                : plan.alm.plus(answer.effort().alm());
        if (conclusive) {
            listener.concluded(plan.alm);
            plan.alm = AlmReport.NONE;
            agenda.owe(plan, Math.max(plan.owedSince, task.changedAt));
        }
        if (conclusive || answer.failure() == null) {
            agenda.setFailure(component, answer.failure());
        }
        if (proven) {
            agenda.drop(component);
        } else if (!answer.optimal()) {
            escalate(component, plan, task, conclusive);
        }
    }

    private boolean auto() {
        return settings.method() == Method.AUTO;
    }

    private void escalate(Component component, Plan plan, Task task, boolean conclusive) {
        plan.hard |= task.pass == Pass.SHORT;
        if (task.pass != Pass.SPARE && !conclusive) {
            agenda.enqueue(component, plan.hard ? Pass.FULL : Pass.SHORT);
        } else if (!task.late()) {
            plan.sparesLeft = task.pass == Pass.SPARE ? plan.sparesLeft - 1 : SPARE_SOLVES;
            agenda.dequeue(component, false);
            if (plan.sparesLeft > 0 && auto()) {
                agenda.enqueue(component, Pass.SPARE);
            }
        }
    }
}
