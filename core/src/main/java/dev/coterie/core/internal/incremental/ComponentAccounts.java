package dev.coterie.core.internal.incremental;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A graph's components, and the accounts of their costs and bounds. */
final class ComponentAccounts {
    private final MutableGraph graph;
    private final LinkedSets sets = new LinkedSets();
    private final ExactSum cost = new ExactSum();
    private final ExactSum bound = new ExactSum();
    private Component[] byLabel = {};
    private List<Component> changed = new ArrayList<>();

    ComponentAccounts(MutableGraph graph) {
        this.graph = graph;
    }

    int items(Component component) {
        return sets.size(component.label);
    }

    int[] members(Component component) {
        return sets.members(component.label);
    }

    /** The number of items plus the length of their rows, counted at least as far as a limit. */
    long size(Component component, int limit) {
        long size = 0;
        for (int item : sets.members(component.label, limit)) {
            size += 1
                    + graph.weights().of(item).size()
                    + graph.constraints(item).size();
        }
        return size;
    }

    /** Takes a bound on the component's present pairs, if it is higher. */
    void raiseBound(Component component, BigDecimal value) {
        if (value.compareTo(component.bound) > 0) {
            setBound(component, value);
        }
    }

    Component of(int item) {
        return byLabel[sets.of(item)];
    }

    List<Component> all() {
        return Arrays.stream(byLabel).filter(Objects::nonNull).toList();
    }

    ExactSum cost() {
        return cost;
    }

    BigDecimal bound() {
        return bound.value();
    }

    void add(int item) {
        Component component = open();
        sets.add(item, component.label);
        touch(component);
    }

    /** Removes an item that costs nothing. */
    void remove(int item) {
        Component component = of(item);
        sets.remove(item);
        touch(component);
        if (items(component) == 0) {
            discard(component);
        }
    }

    /** Puts two items into one component. The pairs between two components cost nothing, so the accounts add. */
    void merge(int u, int v) {
        Component larger = items(of(u)) >= items(of(v)) ? of(u) : of(v);
        Component smaller = larger.equals(of(u)) ? of(v) : of(u);
        if (larger.equals(smaller)) {
            return;
        }
        for (int item : members(smaller)) {
            sets.move(item, larger.label);
        }
        larger.cost.add(smaller.cost);
        larger.maybeDisconnected |= smaller.maybeDisconnected;
        shift(larger, smaller.bound);
        requireSolve(larger);
        smaller.mergedInto = larger;
        touch(smaller);
        discard(smaller);
    }

    /** Makes a component of its own from some items of another, and hands it their cost. It has no bound yet. */
    Component detach(Component whole, int[] items, ExactSum theirCost) {
        Component part = open();
        for (int item : items) {
            sets.move(item, part.label);
        }
        part.cost.add(theirCost);
        whole.cost.subtract(theirCost);
        whole.shift = whole.shift.subtract(theirCost.value());
        return part;
    }

    void addCost(Component component, ExactSum amount) {
        component.cost.add(amount);
        cost.add(amount);
    }

    void addCost(Component component, double amount) {
        component.cost.add(amount);
        cost.add(amount);
    }

    /** Records that the cost of every clustering has risen by at least this much, which may be negative. */
    void shift(Component component, BigDecimal least) {
        touch(component);
        component.shift = component.shift.add(least);
        setBound(component, component.bound.add(least));
    }

    /** Records a change after which no earlier bound holds. */
    void forgetBound(Component component) {
        requireSolve(component);
        component.boundResets++;
        setBound(component, BigDecimal.ZERO);
    }

    void setBound(Component component, BigDecimal value) {
        BigDecimal next = value.signum() > 0 ? value : BigDecimal.ZERO;
        bound.add(next.subtract(component.bound));
        component.bound = next;
    }

    void requireSolve(Component component) {
        component.needsSolve = true;
        touch(component);
    }

    void touch(Component component) {
        component.changes++;
        if (!component.changed) {
            component.changed = true;
            changed.add(component);
        }
    }

    /** The components that changed since the last call, removed ones included. */
    List<Component> takeChanged() {
        List<Component> taken = changed;
        changed = new ArrayList<>();
        taken.forEach(component -> component.changed = false);
        return taken;
    }

    private Component open() {
        Component component = new Component(sets.open());
        if (component.label == byLabel.length) {
            byLabel = Arrays.copyOf(byLabel, byLabel.length + byLabel.length / 4 + 4);
        }
        byLabel[component.label] = component;
        return component;
    }

    private void discard(Component component) {
        setBound(component, BigDecimal.ZERO);
        component.removed = true;
        byLabel[component.label] = null;
        sets.release(component.label);
    }
}
