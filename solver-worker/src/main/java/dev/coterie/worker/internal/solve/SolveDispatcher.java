package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.solve.SolveSettings;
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
final class SolveDispatcher {
    /** The weight of a quick batch: some tens of milliseconds of work. */
    private static final int BATCH = 50_000;

    private final LiveGraph graph;
    private final PassQueues queues;
    private final SolveResources resources;
    private final Map<Pass, Set<ScheduledSolve>> running = new EnumMap<>(Pass.class);
    private final Queue<FinishedSolve> outcomes = new ConcurrentLinkedQueue<>();
    private long quickWeight;

    SolveDispatcher(LiveGraph graph, PassQueues queues, SolveResources resources) {
        this.graph = graph;
        this.queues = queues;
        this.resources = resources;
    }

    /** Includes the tasks whose outcomes have not been taken yet. */
    Set<ScheduledSolve> running(Pass pass) {
        return running.computeIfAbsent(pass, unused -> new HashSet<>());
    }

    void dispatch(SolveSettings settings) {
        for (Pass pass : Pass.values()) {
            while (!queues.waiting(pass).isEmpty() && hasRoom(pass)) {
                List<ScheduledSolve> tasks = take(pass);
                if (tasks.isEmpty()) {
                    break;
                }
                resources.executors().submit(pass, new SolveBatch(pass, tasks, settings, resources, outcomes::add));
            }
        }
    }

    @Nullable
    FinishedSolve poll() {
        FinishedSolve outcome = outcomes.poll();
        if (outcome != null) {
            ScheduledSolve task = outcome.task();
            running(task.pass).remove(task);
            quickWeight -= task.pass == Pass.QUICK ? task.weight : 0;
        }
        return outcome;
    }

    private boolean hasRoom(Pass pass) {
        PassExecutors executors = resources.executors();
        return switch (pass) {
            case QUICK -> quickWeight < 2L * executors.threads() * BATCH;
            case LARGE -> running(pass).size() < executors.threads();
            case SHORT, FULL -> running(pass).isEmpty();
            case SPARE -> running(pass).isEmpty() && executors.idle();
        };
    }

    private List<ScheduledSolve> take(Pass pass) {
        long room = pass == Pass.QUICK ? BATCH : pass == Pass.LARGE ? 1 : Long.MAX_VALUE;
        List<ScheduledSolve> tasks = new ArrayList<>();
        for (Iterator<Component> line = queues.waiting(pass).iterator(); line.hasNext() && room > 0; ) {
            Component component = line.next();
            ComponentSchedule plan = queues.plan(component);
            if (plan.task(pass) == null) {
                line.remove();
                ScheduledSolve task = task(pass, component, pass == Pass.SPARE ? plan.sparesLeft : 0);
                plan.setTask(pass, task);
                running(pass).add(task);
                quickWeight += pass == Pass.QUICK ? task.weight : 0;
                room -= task.weight;
                tasks.add(task);
            }
        }
        return tasks;
    }

    private ScheduledSolve task(Pass pass, Component component, long seed) {
        int[] items = graph.components().members(component);
        int[] labels = new int[items.length];
        Arrays.setAll(labels, i -> graph.clusters().of(items[i]));
        return new ScheduledSolve(
                pass,
                component,
                graph.mirror().snapshot(items),
                labels,
                resources.warm().of(component),
                graph.components().weight(component, items.length),
                seed);
    }
}
