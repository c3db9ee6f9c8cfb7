package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.solve.Settings;
import dev.coterie.worker.internal.live.Component;
import dev.coterie.worker.internal.live.LiveGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Turns waiting components into jobs. A graph has only a few jobs in a lane at once, so that graphs take turns. */
final class Dispatcher {
    /** The weight of a quick batch: some tens of milliseconds of work. */
    private static final int BATCH = 50_000;

    private final LiveGraph graph;
    private final Agenda agenda;
    private final Solvers solvers;
    private final Map<Pass, Set<Task>> running = new EnumMap<>(Pass.class);
    private final Queue<Outcome> outcomes = new ConcurrentLinkedQueue<>();
    private long quickWeight;

    Dispatcher(LiveGraph graph, Agenda agenda, Solvers solvers) {
        this.graph = graph;
        this.agenda = agenda;
        this.solvers = solvers;
    }

    /** Includes the tasks whose outcomes have not been taken yet. */
    Set<Task> running(Pass pass) {
        return running.computeIfAbsent(pass, unused -> new HashSet<>());
    }

    void dispatch(Settings settings) {
        for (Pass pass : Pass.values()) {
            while (!agenda.waiting(pass).isEmpty() && hasRoom(pass)) {
                List<Task> tasks = take(pass);
                if (tasks.isEmpty()) {
                    break;
                }
                solvers.lanes().submit(pass, new Job(pass, tasks, settings, solvers, outcomes::add));
            }
        }
    }

    @Nullable
    Outcome poll() {
        Outcome outcome = outcomes.poll();
        if (outcome != null) {
            Task task = outcome.task();
            running(task.pass).remove(task);
            quickWeight -= task.pass == Pass.QUICK ? task.weight : 0;
        }
        return outcome;
    }

    private boolean hasRoom(Pass pass) {
        Lanes lanes = solvers.lanes();
        return switch (pass) {
            case QUICK -> quickWeight < 2L * lanes.threads() * BATCH;
            case LARGE -> running(pass).size() < lanes.threads();
            case SHORT, FULL -> running(pass).isEmpty();
            case SPARE -> running(pass).isEmpty() && lanes.idle();
        };
    }

    private List<Task> take(Pass pass) {
        long room = pass == Pass.QUICK ? BATCH : pass == Pass.LARGE ? 1 : Long.MAX_VALUE;
        List<Task> tasks = new ArrayList<>();
        for (Iterator<Component> line = agenda.waiting(pass).iterator(); line.hasNext() && room > 0; ) {
            Component component = line.next();
            Plan plan = agenda.plan(component);
            if (plan.task(pass) == null) {
                line.remove();
                Task task = task(pass, component, pass == Pass.SPARE ? plan.sparesLeft : 0);
                plan.setTask(pass, task);
                running(pass).add(task);
                quickWeight += pass == Pass.QUICK ? task.weight : 0;
                room -= task.weight;
                tasks.add(task);
            }
        }
        return tasks;
    }

    private Task task(Pass pass, Component component, long seed) {
        int[] items = graph.components().members(component);
        int[] labels = new int[items.length];
        Arrays.setAll(labels, i -> graph.clusters().of(items[i]));
        return new Task(
                pass,
                component,
                graph.mirror().snapshot(items),
                labels,
                solvers.warm().of(component),
                graph.components().weight(component, items.length),
                seed);
    }
}
