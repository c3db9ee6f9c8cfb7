package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Items that similar pairs and must-links connect. No optimal clustering needs to join two components.
 *
 * @param items ascending; the links index into this
 */
record ComponentInput(int[] items, List<Link> mustLinks, List<Link> cannotLinks) {
    /** The components of two or more items. */
    static List<ComponentInput> all(Evidence evidence, Constraints constraints) {
        int[] labels = Labels.components(evidence.graph());
        if (!constraints.mustLinks().isEmpty()) {
            UnionFind linked = new UnionFind(Labels.count(labels));
            for (Link link : constraints.mustLinks()) {
                linked.union(labels[link.a()], labels[link.b()]);
            }
            labels = Labels.select(linked.labels(), labels);
        }
        List<ComponentInput> components = new ArrayList<>();
        for (int[] items : Labels.members(labels)) {
            components.add(new ComponentInput(items, new ArrayList<>(), new ArrayList<>()));
        }
        for (Link link : constraints.mustLinks()) {
            ComponentInput component = components.get(labels[link.a()]);
            component.mustLinks.add(component.local(link));
        }
        for (Link link : evidence.cannotLinks()) {
            if (labels[link.a()] == labels[link.b()]) {
                ComponentInput component = components.get(labels[link.a()]);
                component.cannotLinks.add(component.local(link));
            }
        }
        components.removeIf(component -> component.items.length == 1);
        return components;
    }

    private Link local(Link link) {
        return new Link(Arrays.binarySearch(items, link.a()), Arrays.binarySearch(items, link.b()));
    }
}
