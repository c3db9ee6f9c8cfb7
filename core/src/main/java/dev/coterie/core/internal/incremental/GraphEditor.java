package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Applies each change to the graph, and keeps the components, the exact cost and the bound true without a solve.
 *
 * <p>When a pair's weight goes from w to w', with minus the penalty standing in for an unobserved pair, a clustering
 * that splits the pair pays {@code max(w', 0) - max(w, 0)} more, and one that joins it {@code max(-w', 0) - max(-w,
 * 0)}. The bound moves by the lower of the two. A new constraint leaves the bound valid, and a lost one voids it.
 */
final class GraphEditor {
    private final MutableGraph graph;
    private final ComponentAccounts components;
    private final WorkingClusters clusters;
    private final ConstraintEnforcer enforcer;
    private Set<String> deleted = new LinkedHashSet<>();
    private long revision;

    GraphEditor(
            MutableGraph graph, ComponentAccounts components, WorkingClusters clusters, ConstraintEnforcer enforcer) {
        this.graph = graph;
        this.components = components;
        this.clusters = clusters;
        this.enforcer = enforcer;
    }

    long revision() {
        return revision;
    }

    /** The ids deleted since the last call. Some may exist again. */
    Set<String> takeDeleted() {
        Set<String> taken = deleted;
        deleted = new LinkedHashSet<>();
        return taken;
    }

    void load(Evidence evidence) {
        int[] items = Arrays.stream(evidence.ids()).mapToInt(this::addItem).toArray();
        SignedGraph weights = evidence.graph();
        for (int u = 0; u < items.length; u++) {
            for (int slot = weights.start(u); slot < weights.end(u) && weights.neighbour(slot) < u; slot++) {
                setWeight(items[u], items[weights.neighbour(slot)], weights.weight(slot));
            }
        }
        Map<Link, Integer> bits = new TreeMap<>();
        evidence.mustLinks().forEach(link -> bits.put(link, ConstraintBits.MUST));
        evidence.cannotLinks().forEach(link -> bits.merge(link, ConstraintBits.CANNOT, (a, b) -> a | b));
        bits.forEach((link, value) -> setConstraints(items[link.a()], items[link.b()], value));
    }

    int addItem(String id) {
        int item = graph.find(id);
        if (item == MutableGraph.ABSENT) {
            item = graph.add(id);
            components.add(item);
            clusters.add(item);
            revision++;
        }
        return item;
    }

    void removeItem(String id) {
        int item = graph.find(id);
        if (item == MutableGraph.ABSENT) {
            return;
        }
        for (NeighbourRow row = graph.weights().of(item);
                row.size() > 0;
                row = graph.weights().of(item)) {
            setWeight(item, row.neighbour(row.size() - 1), 0);
        }
        for (NeighbourRow row = graph.constraints(item); row.size() > 0; row = graph.constraints(item)) {
            setConstraints(item, row.neighbour(row.size() - 1), ConstraintBits.NONE);
        }
        clusters.remove(item);
        components.remove(item);
        graph.remove(item);
        deleted.add(id);
        revision++;
    }

    void setPenalty(double penalty) {
        if (penalty == clusters.penalty()) {
            return;
        }
        boolean fell = penalty < clusters.penalty();
        clusters.setPenalty(penalty);
        for (Component component : components.all()) {
            ExactSum difference = clusters.cost(components.members(component));
            difference.subtract(component.cost);
            components.addCost(component, difference);
            components.requireSolve(component);
            if (fell) {
                components.forgetBound(component);
            }
        }
        revision++;
    }

    /** Makes one cluster of the items that still exist, and notes the rest as deleted. */
    void restoreCluster(List<String> members) {
        int first = MutableGraph.ABSENT;
        int label = clusters.open();
        for (String id : members) {
            int item = graph.find(id);
            if (item == MutableGraph.ABSENT) {
                deleted.add(id);
                continue;
            }
            first = first == MutableGraph.ABSENT ? item : first;
            if (!components.of(item).equals(components.of(first))) {
                components.merge(item, first);
                components.of(item).maybeDisconnected = true;
            }
            graph.intern(item, id);
            clusters.move(item, label);
            if (graph.constraints(item).size() > 0) {
                // A cannot-link that was replayed while its items were in two components has not been looked at.
                enforcer.touch(item);
            }
        }
        clusters.markMaybeDisconnected(label);
    }

    void setWeight(int u, int v, double weight) {
        double old = graph.weights().set(u, v, weight);
        if (old == weight) {
            return;
        }
        revision++;
        if (weight > 0) {
            components.merge(u, v);
        }
        Component component = components.of(u);
        if (!component.equals(components.of(v))) {
            return;
        }
        double before = old == 0 ? -clusters.penalty() : old;
        double after = weight == 0 ? -clusters.penalty() : weight;
        int side = clusters.of(u) == clusters.of(v) ? -1 : 1;
        components.addCost(component, Math.max(side * after, 0));
        components.addCost(component, -Math.max(side * before, 0));
        components.shift(component, rise(before, after).min(rise(-before, -after)));
        if (side * after > side * before) {
            components.requireSolve(component);
        }
        if (old > 0 && weight <= 0) {
            disconnect(u, v);
        }
    }

    private static BigDecimal rise(double before, double after) {
        return Decimals.of(Math.max(after, 0)).subtract(Decimals.of(Math.max(before, 0)));
    }

    void setConstraints(int u, int v, int bits) {
        int old = graph.setConstraints(u, v, bits);
        if (old == bits) {
            return;
        }
        revision++;
        if (ConstraintBits.must(bits)) {
            components.merge(u, v);
        }
        Component component = components.of(u);
        if (!component.equals(components.of(v))) {
            return;
        }
        enforcer.touch(u);
        enforcer.touch(v);
        components.requireSolve(component);
        int lost = old & ~bits;
        if (lost != ConstraintBits.NONE) {
            components.forgetBound(component);
        }
        if (ConstraintBits.must(lost)) {
            disconnect(u, v);
        }
    }

    private void disconnect(int u, int v) {
        components.of(u).maybeDisconnected = true;
        if (clusters.of(u) == clusters.of(v)) {
            clusters.markMaybeDisconnected(clusters.of(u));
        }
    }
}
