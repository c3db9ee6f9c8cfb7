package dev.coterie.worker.internal.live;

import dev.coterie.worker.internal.mirror.Links;
import dev.coterie.worker.internal.mirror.Mirror;
import dev.coterie.worker.internal.mirror.Row;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The working clustering. It prices every move exactly, and notes what has moved since the last version. */
public final class Clusters {
    private final Mirror mirror;
    private final Components components;
    private final Partition partition = new Partition();
    private final Marks movedItems = new Marks();
    private final Marks touched = new Marks();
    private final Marks loosened = new Marks();
    private double penalty;

    Clusters(Mirror mirror, Components components) {
        this.mirror = mirror;
        this.components = components;
    }

    public int of(int item) {
        return partition.of(item);
    }

    public int size(int label) {
        return partition.size(label);
    }

    public int[] members(int label) {
        return partition.members(label);
    }

    /** The items that were added or moved since the last call. Some may be back, or deleted. */
    public int[] takeMovedItems() {
        return movedItems.take();
    }

    /** The labels that gained or lost an item since the last call, and still have some. The others are recycled. */
    public IntList takeTouchedLabels() {
        IntList labels = new IntArrayList();
        for (int label : touched.take()) {
            if (size(label) > 0) {
                labels.add(label);
            } else {
                partition.release(label);
            }
        }
        return labels;
    }

    int count() {
        return partition.sets();
    }

    double penalty() {
        return penalty;
    }

    /** The caller prices the components again. */
    void setPenalty(double value) {
        penalty = value;
    }

    int open() {
        int label = partition.open();
        touched.add(label);
        return label;
    }

    void add(int item) {
        partition.add(item, open());
        movedItems.add(item);
    }

    void remove(int item) {
        move(item, open());
        partition.remove(item);
    }

    /** Moves an item within its component, and charges that for it. */
    void move(int item, int target) {
        if (of(item) != target) {
            ExactSum price = new ExactSum();
            tryMove(item, target, price);
            components.charge(components.of(item), price);
        }
    }

    /** Moves an item and adds the price to a sum. The caller charges it, or else takes the move back. */
    void tryMove(int item, int target, ExactSum price) {
        int source = of(item);
        Row row = mirror.weights().of(item);
        long unobserved = size(target) - (size(source) - 1L);
        for (int slot = 0; slot < row.size(); slot++) {
            int label = of(row.neighbour(slot));
            if (label == source) {
                price.add(row.value(slot));
                unobserved++;
            } else if (label == target) {
                price.add(-row.value(slot));
                unobserved--;
            }
        }
        price.addProduct(penalty, unobserved);
        partition.move(item, target);
        movedItems.add(item);
        touched.add(source);
        touched.add(target);
    }

    void takeBack(int item, int source) {
        partition.move(item, source);
    }

    /** The cost of a component, or of any set that no similar pair or cluster leaves, from the definition. */
    ExactSum cost(int[] items) {
        ExactSum cost = new ExactSum();
        long unobservedTwice = 0;
        for (int u : items) {
            Row row = mirror.weights().of(u);
            unobservedTwice += size(of(u)) - 1;
            for (int slot = 0; slot < row.size(); slot++) {
                boolean together = of(row.neighbour(slot)) == of(u);
                unobservedTwice -= together ? 1 : 0;
                if (row.neighbour(slot) < u && together == (row.value(slot) < 0)) {
                    cost.add(Math.abs(row.value(slot)));
                }
            }
        }
        cost.addProduct(penalty, unobservedTwice / 2);
        return cost;
    }

    /** Notes that a cluster may no longer be connected. */
    void loosen(int label) {
        loosened.add(label);
    }

    /** Splits loosened clusters into the parts that similar pairs and must-links connect. That never costs anything. */
    void splitLoosened() {
        for (int label : loosened.take()) {
            List<IntList> parts = size(label) > 1 ? connectedParts(label) : new ArrayList<>();
            parts.sort(Comparator.comparingInt(IntList::size));
            for (int part = 0; part < parts.size() - 1; part++) {
                int target = open();
                parts.get(part).forEach((int item) -> move(item, target));
            }
        }
    }

    private List<IntList> connectedParts(int label) {
        IntLinkedOpenHashSet unreached = new IntLinkedOpenHashSet(members(label));
        List<IntList> parts = new ArrayList<>();
        while (!unreached.isEmpty()) {
            IntList part = IntArrayList.of(unreached.removeFirstInt());
            for (int next = 0; next < part.size() && !unreached.isEmpty(); next++) {
                Row weights = mirror.weights().of(part.getInt(next));
                for (int slot = 0; slot < weights.size(); slot++) {
                    if (weights.value(slot) > 0 && unreached.remove(weights.neighbour(slot))) {
                        part.add(weights.neighbour(slot));
                    }
                }
                Row links = mirror.links(part.getInt(next));
                for (int slot = 0; slot < links.size(); slot++) {
                    if (Links.must(links.value(slot)) && unreached.remove(links.neighbour(slot))) {
                        part.add(links.neighbour(slot));
                    }
                }
            }
            parts.add(part);
        }
        return parts;
    }

    /** Whether the item shares its cluster with one that it cannot be linked to. */
    boolean breaksCannotLink(int item) {
        Row links = mirror.links(item);
        for (int slot = 0; slot < links.size(); slot++) {
            if (Links.cannot(links.value(slot)) && of(links.neighbour(slot)) == of(item)) {
                return true;
            }
        }
        return false;
    }
}
