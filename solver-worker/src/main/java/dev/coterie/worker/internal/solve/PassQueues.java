package dev.coterie.worker.internal.solve;

import dev.coterie.worker.internal.live.Component;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The components of one graph that are not proven, and the passes that they wait for. */
final class PassQueues {
    private final Map<Component, ComponentSchedule> plans = new HashMap<>();
    private final Map<Pass, Set<Component>> waiting = new EnumMap<>(Pass.class);
    private final Set<ComponentSchedule> owed = new LinkedHashSet<>();
    private final Map<Component, String> failures = new LinkedHashMap<>();

    @Nullable
    ComponentSchedule find(Component component) {
        return plans.get(component);
    }

    ComponentSchedule plan(Component component) {
        return plans.computeIfAbsent(component, unused -> new ComponentSchedule());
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

    void owe(ComponentSchedule plan, long since) {
        plan.owedSince = since;
        if (since == ComponentSchedule.NEVER) {
            owed.remove(plan);
        } else {
            owed.add(plan);
        }
    }

    /** Whether every change up to this round has had a proof or a FULL solve. */
    boolean paidUpTo(long round) {
        return owed.stream().allMatch(plan -> plan.owedSince > round);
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

    /** Forgets a component that is proven or gone, and cancels its tasks. */
    void drop(Component component) {
        ComponentSchedule plan = plans.remove(component);
        if (plan != null) {
            plan.tasks().forEach(task -> task.cancelled = true);
            waiting.values().forEach(components -> components.remove(component));
            owed.remove(plan);
            failures.remove(component);
        }
    }
}
