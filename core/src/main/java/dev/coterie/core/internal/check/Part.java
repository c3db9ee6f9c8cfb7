package dev.coterie.core.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * A clustering problem that a certificate is taking apart. Each operation returns an amount such that the optimum
 * before it is at least that amount plus the optimum after it.
 */
final class Part {
    /** One or more items that are known to be together. It goes by the smallest one's number. */
    static final class Node {
        int name;
        long size;
        /** A node that is missing here weighs minus the penalty times both sizes. */
        final Map<Node, Double> pairs = new LinkedHashMap<>();

        Node(int name, long size) {
            this.name = name;
            this.size = size;
        }
    }

    final double penalty;
    private final Tokens tokens;
    private final Map<Integer, Node> nodes = new HashMap<>();
    private long totalSize;

    private Part(double penalty, Tokens tokens) {
        this.penalty = penalty;
        this.tokens = tokens;
    }

    static Part of(Instance instance, int[] items, double penalty, Tokens tokens) {
        Part part = new Part(penalty, tokens);
        part.totalSize = items.length;
        for (int item : items) {
            part.nodes.put(item, new Node(item, 1));
        }
        for (Node node : part.nodes()) {
            for (int slot = instance.offsets()[node.name]; slot < instance.offsets()[node.name + 1]; slot++) {
                Node other = part.nodes.get(instance.neighbours()[slot]);
                if (other != null) {
                    node.pairs.put(other, instance.weights()[slot]);
                }
            }
        }
        return part;
    }

    Collection<Node> nodes() {
        return nodes.values();
    }

    Node node(int name) throws Refusal {
        Node node = nodes.get(name);
        if (node == null) {
            throw tokens.refuse("item " + name + " is not in this part");
        }
        return node;
    }

    /** The pair's weight, rounded toward 0. */
    double weight(Node u, Node v) {
        Double stored = u.pairs.get(v);
        return stored != null ? stored : -Floor.product(penalty, u.size * v.size);
    }

    /** Moves the pairs among these nodes into a part of their own, so that none is counted twice. */
    Part extract(int[] names) throws Refusal {
        Part part = new Part(penalty, tokens);
        Map<Node, Node> copies = new LinkedHashMap<>();
        for (int name : names) {
            Node copy = new Node(name, node(name).size);
            copies.put(node(name), copy);
            part.nodes.put(name, copy);
            part.totalSize += copy.size;
        }
        copies.forEach((node, copy) -> {
            Set<Node> candidates = node.pairs.size() < names.length ? node.pairs.keySet() : copies.keySet();
            for (Node other : candidates.toArray(Node[]::new)) {
                Node otherCopy = copies.get(other);
                if (otherCopy != null && node.pairs.containsKey(other)) {
                    copy.pairs.put(otherCopy, node.pairs.remove(other));
                }
            }
        });
        if (penalty > 0) {
            // Unobserved pairs cannot be moved one by one, so the nodes go with them.
            copies.keySet().forEach(this::remove);
            totalSize -= part.totalSize;
        }
        return part;
    }

    /** Raises the price of joining a pair, which leaves the cost of every clustering that splits it as it is. */
    double fine(Node u, Node v, double amount) {
        return store(u, v, weight(u, v), -amount);
    }

    /** Makes two nodes one, for the clusterings that join them. */
    double join(Node u, Node v) {
        Node kept = u.pairs.size() >= v.pairs.size() ? u : v;
        Node gone = u.pairs.size() >= v.pairs.size() ? v : u;
        double paid = Math.max(0, -weight(u, v));
        for (Node other : others(gone, kept, penalty > 0)) {
            paid = Floor.sum(paid, store(kept, other, weight(kept, other), weight(gone, other)));
        }
        remove(gone);
        nodes.remove(kept.name);
        kept.name = Math.min(u.name, v.name);
        kept.size += gone.size;
        nodes.put(kept.name, kept);
        return paid;
    }

    /**
     * The most that joining u and v can lose, negated. If an optimum has them apart, the better of moving u to v's
     * cluster and v to u's gains at least w(u,v) - sum over x of |a w(u,x) - b w(v,x)| / (a + b).
     */
    double riskOfJoining(Node u, Node v, int a, int b) {
        BigDecimal timesA = BigDecimal.valueOf(a);
        BigDecimal timesB = BigDecimal.valueOf(b);
        BigDecimal gain = exactWeight(u, v).multiply(timesA.add(timesB));
        long listed = u.size + v.size;
        for (Node x : others(u, v, b > 0)) {
            listed += x.size;
            gain = gain.subtract(exactWeight(u, x)
                    .multiply(timesA)
                    .subtract(exactWeight(v, x).multiply(timesB))
                    .abs());
        }
        long imbalance = Math.abs(a * u.size - b * v.size);
        if (penalty > 0 && imbalance > 0) {
            long unlisted = totalSize - listed;
            gain = gain.subtract(new BigDecimal(penalty)
                    .multiply(BigDecimal.valueOf(imbalance))
                    .multiply(BigDecimal.valueOf(unlisted)));
        }
        return gain.signum() >= 0
                ? 0
                : Floor.of(gain.divide(timesA.add(timesB), new MathContext(20, RoundingMode.FLOOR)));
    }

    /** The nodes other than u and v that are paired with u, and if asked those paired with v. */
    private static Set<Node> others(Node u, Node v, boolean both) {
        Set<Node> others = new LinkedHashSet<>(u.pairs.keySet());
        if (both) {
            others.addAll(v.pairs.keySet());
        }
        others.remove(u);
        others.remove(v);
        return others;
    }

    private BigDecimal exactWeight(Node u, Node v) {
        Double stored = u.pairs.get(v);
        return stored != null
                ? new BigDecimal(stored)
                : new BigDecimal(-penalty).multiply(BigDecimal.valueOf(u.size * v.size));
    }

    /** Gives a pair the sum of two weights, rounded toward 0. What cancels is paid by every clustering. */
    private static double store(Node u, Node v, double first, double second) {
        double sum = first + second >= 0 ? Floor.sum(first, second) : -Floor.sum(-first, -second);
        u.pairs.put(v, sum);
        v.pairs.put(u, sum);
        return (first > 0) == (second > 0) ? 0 : Math.min(Math.abs(first), Math.abs(second));
    }

    private void remove(Node node) {
        node.pairs.keySet().forEach(other -> other.pairs.remove(node));
        nodes.remove(node.name);
    }
}
