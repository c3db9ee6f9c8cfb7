package dev.coterie.core.internal.incremental;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes what is still true and useful from a task's answers: the clustering, the parts, the bound and the warm state. */
final class SolveResultApplier {
    private final ComponentAccounts components;
    private final WorkingClusters clusters;
    private final ProposalAdopter adopter;
    private final WarmStateCache warmStates;

    SolveResultApplier(
            MutableGraph graph, ComponentAccounts components, WorkingClusters clusters, WarmStateCache warmStates) {
        this.components = components;
        this.clusters = clusters;
        this.adopter = new ProposalAdopter(graph, components, clusters);
        this.warmStates = warmStates;
    }

    /** See {@link IncrementalClustering#finishSolve}. */
    Map<Component, ComponentAnswer> apply(ComponentTask task, List<ComponentAnswer> answers) {
        Component whole = task.component();
        if (whole.removed) {
            return Map.of();
        }
        for (ComponentAnswer answer : answers) {
            if (answer.proposal() != null) {
                adopter.adopt(whole, answer.proposal(), task.late());
            }
        }
        if (!task.inParts || task.late() || !whole.maybeDisconnected) {
            ComponentAnswer answer = ComponentAnswer.together(answers);
            keep(task, whole, answer, task.boundNow(answer.bound()));
            return Map.of(whole, answer);
        }
        Map<Component, ComponentAnswer> solved = new LinkedHashMap<>();
        for (Component part : split(whole, answers)) {
            ComponentAnswer answer = answers.get(solved.size());
            keep(task, part, answer, answer.bound());
            solved.put(part, answer);
        }
        return solved;
    }

    /** Makes a component for each answer. The last keeps the old one, and no part's gap is above that of the whole. */
    private List<Component> split(Component whole, List<ComponentAnswer> answers) {
        BigDecimal gap = whole.cost.value().subtract(whole.bound);
        List<Component> parts = new ArrayList<>();
        for (ComponentAnswer answer : answers.subList(0, answers.size() - 1)) {
            parts.add(components.detach(whole, answer.items(), clusters.cost(answer.items())));
        }
        parts.add(whole);
        parts.forEach(part -> components.setBound(part, part.cost.value().subtract(gap)));
        whole.maybeDisconnected = false;
        return parts;
    }

    private void keep(ComponentTask task, Component component, ComponentAnswer answer, BigDecimal bound) {
        components.raiseBound(component, bound);
        component.needsSolve &= task.late();
        // A first solve must not replace what a longer one has learnt in the meantime.
        if (!answer.warmStates().isEmpty() && (!task.first || task.warmStates.containsAll(warmStates.of(component)))) {
            warmStates.put(component, answer.warmStates());
        }
    }
}
