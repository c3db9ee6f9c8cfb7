package dev.coterie.worker.internal.live;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.proof.Optimality;
import dev.coterie.worker.internal.mirror.Links;
import dev.coterie.worker.internal.mirror.Mirror;
import dev.coterie.worker.internal.mirror.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A graph with a clustering, its exact cost and a bound, all kept true through every change without a solve. After
 * {@link #settle} the constraints hold, every cluster is connected, and the state is fit to publish.
 *
 * <p>When a pair's weight goes from w to w', with minus the penalty standing in for an unobserved pair, a clustering
 * that splits the pair pays {@code max(w', 0) - max(w, 0)} more, and one that joins it {@code max(-w', 0) - max(-w,
 * 0)}. The bound moves by the lower of the two. A new constraint leaves the bound valid, and a lost one voids it.
 */
public final class LiveGraph {
    private final Mirror mirror = new Mirror();
    private final Components components = new Components(mirror);
    private final Clusters clusters = new Clusters(mirror, components);
    private final ConstraintKeeper keeper = new ConstraintKeeper(mirror, components, clusters);
    private final Adoption adoption = new Adoption(mirror, components, clusters);
    private Set<String> deleted = new LinkedHashSet<>();
    private long revision;

    public Mirror mirror() {
        return mirror;
    }

    public Components components() {
        return components;
    }

    public Clusters clusters() {
        return clusters;
    }

    public double penalty() {
        return clusters.penalty();
    }

    /** Rises with each change to the items, weights, constraints or penalty. */
    public long revision() {
        return revision;
    }

    public Totals totals() {
        return new Totals(
                mirror.items(),
                mirror.weights().pairs(),
                mirror.constraints(),
                keeper.conflicts(),
                clusters.count(),
                components.cost().nearest(),
                Decimals.floor(components.bound()));
    }

    /** Whether the clustering is proven optimal. */
    public boolean proven() {
        return Optimality.proves(components.bound(), components.cost().value());
    }

    /** The ids deleted since the last call. Some may exist again. */
    public Set<String> takeDeleted() {
        Set<String> taken = deleted;
        deleted = new LinkedHashSet<>();
        return taken;
    }

    /** Returns the item's number. A new item is a cluster of one. */
    public int addItem(String id) {
        int item = mirror.find(id);
        if (item == Mirror.ABSENT) {
            item = mirror.add(id);
            components.add(item);
            clusters.add(item);
            revision++;
        }
        return item;
    }

    public void removeItem(String id) {
        int item = mirror.find(id);
        if (item == Mirror.ABSENT) {
            return;
        }
        for (Row row = mirror.weights().of(item);
                row.size() > 0;
                row = mirror.weights().of(item)) {
            setWeight(item, row.neighbour(row.size() - 1), 0);
        }
        for (Row row = mirror.links(item); row.size() > 0; row = mirror.links(item)) {
            setLinks(item, row.neighbour(row.size() - 1), Links.NONE);
        }
        clusters.remove(item);
        components.remove(item);
        mirror.remove(item);
        deleted.add(id);
        revision++;
    }

    /** Sets the summed weight and the {@link Links} of a pair, if both its items exist. */
    public void setPair(int u, int v, double weight, int links) {
        if (u != Mirror.ABSENT && v != Mirror.ABSENT) {
            setWeight(u, v, weight);
            setLinks(u, v, links);
        }
    }

    public void setPenalty(double penalty) {
        if (penalty == clusters.penalty()) {
            return;
        }
        boolean fell = penalty < clusters.penalty();
        clusters.setPenalty(penalty);
        for (Component component : components.all()) {
            ExactSum difference = clusters.cost(components.members(component));
            difference.subtract(component.cost);
            components.charge(component, difference);
            components.disturb(component);
            if (fell) {
                components.forgetBound(component);
            }
        }
        revision++;
    }

    /** Has every component solved again. */
    public void disturbAll() {
        components.all().forEach(components::disturb);
    }

    /** Makes one cluster of the items that still exist, and notes the rest as deleted. */
    public void restore(List<String> members) {
        int first = Mirror.ABSENT;
        int label = clusters.open();
        for (String id : members) {
            int item = mirror.find(id);
            if (item == Mirror.ABSENT) {
                deleted.add(id);
                continue;
            }
            first = first == Mirror.ABSENT ? item : first;
            if (!components.of(item).equals(components.of(first))) {
                components.merge(item, first);
                components.of(item).loose = true;
            }
            mirror.intern(item, id);
            clusters.move(item, label);
            if (mirror.links(item).size() > 0) {
                // A cannot-link that was replayed while its items were in two components has not been looked at.
                keeper.touch(item);
            }
        }
        clusters.loosen(label);
    }

    /**
     * Shares out a bound on the whole settled graph: no component's optimum is below it less the others' costs. So a
     * graph whose published bound is its exact cost needs no solve after a restart. The published status is not taken
     * on trust, since earlier releases gave it within a tolerance.
     */
    public void restoreBound(double bound) {
        BigDecimal gap = components.cost().value().subtract(Decimals.of(bound));
        for (Component component : components.all()) {
            if (gap.signum() >= 0) {
                components.raise(component, component.cost.value().subtract(gap));
            }
            component.disturbed = !component.closed();
        }
    }

    public void settle() {
        keeper.enforce();
        clusters.splitLoosened();
    }

    /** See {@link Adoption}. */
    public void adopt(Component component, Proposal proposal, boolean late) {
        adoption.adopt(component, proposal, late);
    }

    /**
     * Takes a loose component apart. The last part keeps the component; the result has one for each part.
     *
     * @param parts the sets that similar pairs and must-links now connect
     */
    public List<Component> split(Component whole, List<int[]> parts) {
        BigDecimal gap = whole.cost.value().subtract(whole.bound);
        List<Component> split = new ArrayList<>();
        for (int[] part : parts.subList(0, parts.size() - 1)) {
            split.add(components.detach(whole, part, clusters.cost(part)));
        }
        split.add(whole);
        split.forEach(component ->
                components.setBound(component, component.cost.value().subtract(gap)));
        whole.loose = false;
        return split;
    }

    public BigDecimal cost(List<Component> some) {
        return some.stream().map(component -> component.cost.value()).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private void setWeight(int u, int v, double weight) {
        double old = mirror.weights().set(u, v, weight);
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
        double before = old == 0 ? -penalty() : old;
        double after = weight == 0 ? -penalty() : weight;
        int side = clusters.of(u) == clusters.of(v) ? -1 : 1;
        components.charge(component, Math.max(side * after, 0));
        components.charge(component, -Math.max(side * before, 0));
        components.shift(component, rise(before, after).min(rise(-before, -after)));
        if (side * after > side * before) {
            components.disturb(component);
        }
        if (old > 0 && weight <= 0) {
            disconnect(u, v);
        }
    }

    private static BigDecimal rise(double before, double after) {
        return Decimals.of(Math.max(after, 0)).subtract(Decimals.of(Math.max(before, 0)));
    }

    private void setLinks(int u, int v, int links) {
        int old = mirror.setLinks(u, v, links);
        if (old == links) {
            return;
        }
        revision++;
        if (Links.must(links)) {
            components.merge(u, v);
        }
        Component component = components.of(u);
        if (!component.equals(components.of(v))) {
            return;
        }
        keeper.touch(u);
        keeper.touch(v);
        components.disturb(component);
        int lost = old & ~links;
        if (lost != Links.NONE) {
            components.forgetBound(component);
        }
        if (Links.must(lost)) {
            disconnect(u, v);
        }
    }

    private void disconnect(int u, int v) {
        components.of(u).loose = true;
        if (clusters.of(u) == clusters.of(v)) {
            clusters.loosen(clusters.of(u));
        }
    }
}
