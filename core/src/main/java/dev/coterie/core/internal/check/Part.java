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
import java.util.stream.Stream;

/**
 * A clustering problem that a certificate is taking apart, in exact arithmetic.
 *
 * <p>A clustering costs the {@link #similarWeight} plus its balance, which is minus the weight of all pairs that it
 * joins. Each operation returns an amount such that the least balance before it is at least that amount plus the least
 * balance after it. In these terms a join need not look at the pairs that only the larger of its nodes has.
 */
final class Part {
    /** One or more items that are known to be together. It goes by the smallest one's number. */
    static final class Node {
        int name;
        long size;
        /**
         * How much more each pair weighs than if it were unobserved, which is minus the penalty times both sizes. A
         * join simply adds these up.
         */
        final Map<Node, BigDecimal> pairs = new LinkedHashMap<>();

        Node(int name, long size) {
            this.name = name;
            this.size = size;
        }
    }

    final BigDecimal penalty;
    private final Tokens tokens;
    private final Map<Integer, Node> nodes = new HashMap<>();
    private long totalSize;

    private Part(BigDecimal penalty, Tokens tokens) {
        this.penalty = penalty;
        this.tokens = tokens;
    }

    static Part of(Instance instance, int[] items, BigDecimal penalty, Tokens tokens) {
        Part part = new Part(penalty, tokens);
        part.totalSize = items.length;
        for (int item : items) {
            part.nodes.put(item, new Node(item, 1));
        }
        for (Node node : part.nodes()) {
            for (int slot = instance.offsets()[node.name]; slot < instance.offsets()[node.name + 1]; slot++) {
                Node other = part.nodes.get(instance.neighbours()[slot]);
                if (other != null && other.name < node.name) {
                    add(node, other, Exact.decimal(instance.weights()[slot]).add(penalty));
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

    BigDecimal weight(Node u, Node v) {
        return u.pairs.getOrDefault(v, BigDecimal.ZERO).subtract(Exact.times(penalty, u.size * v.size));
    }

    /** The weights of all pairs but those that are wholly unobserved. */
    Stream<BigDecimal> storedWeights() {
        return nodes().stream()
                .flatMap(u ->
                        u.pairs.keySet().stream().filter(v -> v.name < u.name).map(v -> weight(u, v)));
    }

    BigDecimal similarWeight() {
        return storedWeights().filter(weight -> weight.signum() > 0).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** What every cost is a multiple of. */
    BigDecimal unit() {
        return storedWeights().reduce(penalty, Exact::commonDivisor);
    }

    /** A part that was taken out, and the amount for the pairs that were lost on the way. */
    record Extract(Part part, BigDecimal amount) {}

    /** Moves the pairs among these nodes into a part of their own, so that none is counted twice. */
    Extract extract(int[] names) throws Refusal {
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
        BigDecimal amount = BigDecimal.ZERO;
        if (penalty.signum() > 0) {
            // Unobserved pairs cannot be moved one by one, so the nodes go with them.
            for (Node node : copies.keySet()) {
                for (Node other : node.pairs.keySet()) {
                    amount = amount.subtract(Exact.positivePart(weight(node, other)));
                }
                remove(node);
            }
            totalSize -= part.totalSize;
        }
        return new Extract(part, amount);
    }

    /** Raises the price of joining a pair, which leaves the balance of every clustering that splits it as it is. */
    void fine(Node u, Node v, BigDecimal amount) {
        add(u, v, amount.negate());
    }

    /** Makes two nodes one, for the clusterings that join them. */
    BigDecimal join(Node u, Node v) {
        Node kept = u.pairs.size() >= v.pairs.size() ? u : v;
        Node gone = u.pairs.size() >= v.pairs.size() ? v : u;
        BigDecimal amount = weight(u, v).negate();
        remove(gone);
        gone.pairs.remove(kept);
        gone.pairs.forEach((other, excess) -> add(kept, other, excess));
        nodes.remove(kept.name);
        kept.name = Math.min(u.name, v.name);
        kept.size += gone.size;
        nodes.put(kept.name, kept);
        return amount;
    }

    /**
     * The most that joining u and v can lose, negated. If an optimum has them apart, the better of moving u to v's
     * cluster and v to u's gains at least w(u,v) - sum over x of |a w(u,x) - b w(v,x)| / (a + b).
     */
    BigDecimal riskOfJoining(Node u, Node v, int a, int b) {
        BigDecimal timesA = BigDecimal.valueOf(a);
        BigDecimal timesB = BigDecimal.valueOf(b);
        BigDecimal gain = weight(u, v).multiply(timesA.add(timesB));
        long listed = u.size + v.size;
        for (Node x : others(u, v, b > 0)) {
            listed += x.size;
            gain = gain.subtract(weight(u, x)
                    .multiply(timesA)
                    .subtract(weight(v, x).multiply(timesB))
                    .abs());
        }
        long imbalance = Math.abs(a * u.size - b * v.size);
        gain = gain.subtract(Exact.times(Exact.times(penalty, imbalance), totalSize - listed));
        return gain.signum() >= 0
                ? BigDecimal.ZERO
                : gain.divide(timesA.add(timesB), new MathContext(20, RoundingMode.FLOOR));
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

    private static void add(Node u, Node v, BigDecimal excess) {
        v.pairs.put(u, u.pairs.merge(v, excess, BigDecimal::add));
    }

    private void remove(Node node) {
        node.pairs.keySet().forEach(other -> other.pairs.remove(node));
        nodes.remove(node.name);
    }
}
