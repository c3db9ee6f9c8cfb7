package dev.coterie.worker.internal.schedule;

import dev.coterie.core.internal.incremental.Component;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The components of one graph that are not proven, and the passes that they wait for. */
final class PassQueues {
    private final Map<Component, ComponentSchedule> schedules = new HashMap<>();
    private final Map<Pass, Set<Component>> waiting = new EnumMap<>(Pass.class);
    private final Set<ComponentSchedule> unsolved = new LinkedHashSet<>();
    private final Map<Component, String> failures = new LinkedHashMap<>();

    @Nullable
    ComponentSchedule find(Component component) {
        return schedules.get(component);
    }

    ComponentSchedule scheduleOf(Component component) {
        return schedules.computeIfAbsent(component, unused -> new ComponentSchedule());
    }

    Set<Component> waiting(Pass pass) {
        return waiting.computeIfAbsent(pass, unused -> new LinkedHashSet<>());
    }

    /** Puts a component in line, in place of any other pass of the same kind, first or later. */
    void enqueue(Component component, Pass pass) {
        if (!waiting(pass).contains(component)) {
            dequeue(component, pass.first());
            waiting(pass).add(component);
        }
    }

    void dequeue(Component component, boolean first) {
        waiting.forEach((pass, components) -> {
            if (pass.first() == first) {
                components.remove(component);
            }
        });
    }

    void setUnsolvedSince(ComponentSchedule schedule, long since) {
        schedule.unsolvedSince = since;
        if (since == ComponentSchedule.NEVER) {
            unsolved.remove(schedule);
        } else {
            unsolved.add(schedule);
        }
    }

    /** Whether every change up to this round has had a proof or a FULL solve. */
    boolean solvedUpTo(long round) {
        return unsolved.stream().allMatch(schedule -> schedule.unsolvedSince > round);
    }

    void setFailure(Component component, @Nullable String failure) {
        if (failure == null) {
            failures.remove(component);
        } else {
            failures.put(component, failure);
        }
    }

    @Nullable
    String failure() {
        return failures.isEmpty() ? null : failures.values().iterator().next();
    }

    /** Forgets a component that is proven or removed, and cancels its solves. */
    void drop(Component component) {
        ComponentSchedule schedule = schedules.remove(component);
        if (schedule != null) {
            schedule.solves().forEach(solve -> solve.cancelled = true);
            waiting.values().forEach(components -> components.remove(component));
            unsolved.remove(schedule);
            failures.remove(component);
        }
    }
}
