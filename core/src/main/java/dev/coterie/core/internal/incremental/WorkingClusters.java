package dev.coterie.core.internal.incremental;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The working clustering. It prices every move exactly, and notes what has moved since the last version. */
final class WorkingClusters {
    private final MutableGraph graph;
    private final ComponentAccounts components;
    private final LinkedSets sets = new LinkedSets();
    private final DirtySet movedItems = new DirtySet();
    private final DirtySet touched = new DirtySet();
    private final DirtySet maybeDisconnected = new DirtySet();
    private double penalty;

    WorkingClusters(MutableGraph graph, ComponentAccounts components) {
        this.graph = graph;
        this.components = components;
    }

    int of(int item) {
        return sets.of(item);
    }

    int size(int label) {
        return sets.size(label);
    }

    int[] members(int label) {
        return sets.members(label);
    }

    /** The items that were added or moved since the last call. Some may be back, or deleted. */
    int[] takeMovedItems() {
        return movedItems.take();
    }

    /** The labels that gained or lost an item since the last call, and still have some. The others are recycled. */
    IntList takeTouchedLabels() {
        IntList labels = new IntArrayList();
        for (int label : touched.take()) {
            if (size(label) > 0) {
                labels.add(label);
            } else {
                sets.release(label);
            }
        }
        return labels;
    }

    int count() {
        return sets.count();
    }

    double penalty() {
        return penalty;
    }

    /** The caller prices the components again. */
    void setPenalty(double value) {
        penalty = value;
    }

    int open() {
        int label = sets.open();
        touched.add(label);
        return label;
    }

    void add(int item) {
        sets.add(item, open());
        movedItems.add(item);
    }

    void remove(int item) {
        move(item, open());
        sets.remove(item);
    }

    /** Moves an item within its component, and adds the price to that component's cost. */
    void move(int item, int target) {
        if (of(item) != target) {
            ExactSum price = new ExactSum();
            tryMove(item, target, price);
            components.addCost(components.of(item), price);
        }
    }

    /** Moves an item and adds the price to a sum. The caller adds that to the cost, or else undoes the move. */
    void tryMove(int item, int target, ExactSum price) {
        int source = of(item);
        NeighbourRow row = graph.weights().of(item);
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
        sets.move(item, target);
        movedItems.add(item);
        touched.add(source);
        touched.add(target);
    }

    void undoMove(int item, int source) {
        sets.move(item, source);
    }

    /** The cost of a component, or of any set that no similar pair or cluster leaves, from the definition. */
    ExactSum cost(int[] items) {
        ExactSum cost = new ExactSum();
        long unobservedTwice = 0;
        for (int u : items) {
            NeighbourRow row = graph.weights().of(u);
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
    void markMaybeDisconnected(int label) {
        maybeDisconnected.add(label);
    }

    /** Splits the marked clusters into the parts that similar pairs and must-links connect. That never costs anything. */
    void splitDisconnected() {
        for (int label : maybeDisconnected.take()) {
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
                NeighbourRow weights = graph.weights().of(part.getInt(next));
                for (int slot = 0; slot < weights.size(); slot++) {
                    if (weights.value(slot) > 0 && unreached.remove(weights.neighbour(slot))) {
                        part.add(weights.neighbour(slot));
                    }
                }
                NeighbourRow constraints = graph.constraints(part.getInt(next));
                for (int slot = 0; slot < constraints.size(); slot++) {
                    if (ConstraintBits.must(constraints.value(slot)) && unreached.remove(constraints.neighbour(slot))) {
                        part.add(constraints.neighbour(slot));
                    }
                }
            }
            parts.add(part);
        }
        return parts;
    }

    /** Whether the item shares its cluster with one that it cannot be linked to. */
    boolean breaksCannotLink(int item) {
        NeighbourRow constraints = graph.constraints(item);
        for (int slot = 0; slot < constraints.size(); slot++) {
            if (ConstraintBits.cannot(constraints.value(slot)) && of(constraints.neighbour(slot)) == of(item)) {
                return true;
            }
        }
        return false;
    }
}
