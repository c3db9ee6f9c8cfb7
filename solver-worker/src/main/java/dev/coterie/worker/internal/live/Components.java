package dev.coterie.worker.internal.live;

import dev.coterie.worker.internal.mirror.Mirror;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A graph's components, and the accounts of their costs and bounds. */
public final class Components {
    private final Mirror mirror;
    private final Partition partition = new Partition();
    private final ExactSum cost = new ExactSum();
    private final ExactSum bound = new ExactSum();
    private Component[] byLabel = {};
    private List<Component> changed = new ArrayList<>();

    Components(Mirror mirror) {
        this.mirror = mirror;
    }

    public int size(Component component) {
        return partition.size(component.label);
    }

    public int[] members(Component component) {
        return partition.members(component.label);
    }

    /** The number of items plus the length of their rows, counted at least as far as a limit. */
    public long weight(Component component, int limit) {
        long weight = 0;
        for (int item : partition.members(component.label, limit)) {
            weight += 1 + mirror.weights().of(item).size() + mirror.links(item).size();
        }
        return weight;
    }

    /** Takes a bound on the component's present pairs, if it is higher. */
    public void raise(Component component, BigDecimal value) {
        if (value.compareTo(component.bound) > 0) {
            setBound(component, value);
        }
    }

    Component of(int item) {
        return byLabel[partition.of(item)];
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
        partition.add(item, component.label);
        touch(component);
    }

    /** Removes an item that costs nothing. */
    void remove(int item) {
        Component component = of(item);
        partition.remove(item);
        touch(component);
        if (size(component) == 0) {
            discard(component);
        }
    }

    /** Puts two items into one component. The pairs between two components cost nothing, so the accounts add. */
    void merge(int u, int v) {
        Component larger = size(of(u)) >= size(of(v)) ? of(u) : of(v);
        Component smaller = larger.equals(of(u)) ? of(v) : of(u);
        if (larger.equals(smaller)) {
            return;
        }
        for (int item : members(smaller)) {
            partition.move(item, larger.label);
        }
        larger.cost.add(smaller.cost);
        larger.loose |= smaller.loose;
        shift(larger, smaller.bound);
        disturb(larger);
        smaller.absorbedBy = larger;
        touch(smaller);
        discard(smaller);
    }

    /** Makes a component of its own from some items of another, and hands it their cost. It has no bound yet. */
    Component detach(Component whole, int[] items, ExactSum theirCost) {
        Component part = open();
        for (int item : items) {
            partition.move(item, part.label);
        }
        part.cost.add(theirCost);
        whole.cost.subtract(theirCost);
        return part;
    }

    void charge(Component component, ExactSum amount) {
        component.cost.add(amount);
        cost.add(amount);
    }

    void charge(Component component, double amount) {
        component.cost.add(amount);
        cost.add(amount);
    }

    /** Records that the cost of every clustering has risen by at least this much, which may be negative. */
    void shift(Component component, BigDecimal least) {
        touch(component);
        component.shift = component.carry(least);
        setBound(component, component.bound.add(least));
    }

    /** Records a change after which no earlier bound holds. */
    void forgetBound(Component component) {
        disturb(component);
        component.shift = null;
        setBound(component, BigDecimal.ZERO);
    }

    void setBound(Component component, BigDecimal value) {
        BigDecimal next = value.signum() > 0 ? value : BigDecimal.ZERO;
        bound.add(next.subtract(component.bound));
        component.bound = next;
    }

    void disturb(Component component) {
        component.disturbed = true;
        touch(component);
    }

    void touch(Component component) {
        if (!component.changed) {
            component.changed = true;
            changed.add(component);
        }
    }

    /** The components that changed since {@link #forgetChanges}, those that are gone included. */
    public List<Component> changed() {
        return changed;
    }

    public void forgetChanges() {
        for (Component component : changed) {
            component.changed = false;
            component.disturbed = false;
            component.shift = BigDecimal.ZERO;
        }
        changed = new ArrayList<>();
    }

    private Component open() {
        Component component = new Component(partition.open());
        if (component.label == byLabel.length) {
            byLabel = Arrays.copyOf(byLabel, byLabel.length + byLabel.length / 4 + 4);
        }
        byLabel[component.label] = component;
        return component;
    }

    private void discard(Component component) {
        setBound(component, BigDecimal.ZERO);
        component.gone = true;
        byLabel[component.label] = null;
        partition.release(component.label);
    }
}
