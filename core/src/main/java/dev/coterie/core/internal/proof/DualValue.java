package dev.coterie.core.internal.proof;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.RoundDown;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.UnionFind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The bound that a {@link Proof.Dual} gives, rounded down at every step. It takes the matrix's word for being
 * positive semidefinite, and checks the rest. The value may be negative.
 *
 * <p>It is never above the proof's value in exact arithmetic, where weights, amounts and entries are {@link Decimals}.
 * Each lies within a small share of its double, and a weight shows in the value only if as much was taken off it.
 */
public final class DualValue {
    private static final double UNDERFLOW = 1e-300;

    private final SignedGraph graph;
    /** The two prices of each stored pair, at its slot in the larger item's row. */
    private final double[] split;

    private final double[] joined;
    /** The two prices of each pair that the proof names and the graph does not store. */
    private final Map<Long, double[]> unstored = new HashMap<>();

    private final int[] seenIn;
    private int inequalities;
    private double value;

    /** The summed magnitudes of all that was taken off prices, and of the prices that decisions force. */
    private double turnover;

    private boolean amountsAreWhole = true;
    private final UnionFind forced;
    private double margin = Double.POSITIVE_INFINITY;

    private DualValue(SignedGraph graph) {
        this.graph = graph;
        split = new double[2 * graph.pairs()];
        joined = new double[split.length];
        forced = new UnionFind(graph.items());
        seenIn = new int[graph.items()];
        for (int slot = 0; slot < split.length; slot++) {
            split[slot] = Math.max(0, graph.weight(slot));
            joined[slot] = Math.max(0, -graph.weight(slot));
        }
    }

    public static double of(SignedGraph graph, Proof.Dual dual) {
        return of(graph, dual, List.of());
    }

    /** The bound on the clusterings that follow the decisions. Only the decided pairs themselves are fixed. */
    public static double of(SignedGraph graph, Proof.Dual dual, List<BranchDecision> decisions) {
        return of(new DualValue(graph), dual, decisions);
    }

    /** The groups that a clustering must keep whole, unless it costs nearly {@code margin} more than the bound. */
    public static int[] forcedGroups(SignedGraph graph, Proof.Dual dual, double margin) {
        DualValue prices = new DualValue(graph);
        prices.margin = margin;
        of(prices, dual, List.of());
        return prices.forced.labels();
    }

    private static double of(DualValue prices, Proof.Dual dual, List<BranchDecision> decisions) {
        SignedGraph graph = prices.graph;
        dual.inequalities().forEach(prices::spend);
        for (BranchDecision decision : decisions) {
            prices.lower(decision.u(), decision.v(), !decision.joined(), Double.NEGATIVE_INFINITY);
            prices.turnover += Math.max(0, graph.weight(decision.u(), decision.v()) * (decision.joined() ? -1 : 1));
        }
        SemidefiniteMatrix matrix = dual.matrix();
        double value = matrix == null ? prices.settle() : prices.settle(matrix.rows());
        if (prices.turnover > 0 && !(prices.amountsAreWhole && matrix == null && graph.weightsAreWhole())) {
            value = RoundDown.add(value, -Math.max(UNDERFLOW, 4 * Decimals.ERROR * prices.turnover));
        }
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    private void spend(Inequality inequality) {
        double amount = inequality.amount();
        if (!(amount >= 0 && Double.isFinite(amount))) {
            throw new IllegalStateException("An inequality has the amount " + amount);
        }
        inequalities++;
        amountsAreWhole &= amount == Math.rint(amount) && amount < 0x1p53;
        if (inequality instanceof Inequality.Cycle cycle) {
            requireNew(cycle.path());
        } else if (inequality instanceof Inequality.TwoPartition sides) {
            requireNew(sides.left());
            requireNew(sides.right());
        }
        inequality.forEachPair((u, v, joinPrice) -> {
            lower(u, v, joinPrice, amount);
            turnover += amount;
        });
        value = RoundDown.add(value, RoundDown.times(amount, inequality.rhs()));
    }

    private void requireNew(int[] items) {
        for (int item : items) {
            if (seenIn[item] == inequalities) {
                throw new IllegalStateException("An inequality names item " + item + " twice");
            }
            seenIn[item] = inequalities;
        }
    }

    private void lower(int u, int v, boolean joinPrice, double amount) {
        int high = Math.max(u, v);
        int low = Math.min(u, v);
        int index = graph.slot(high, low);
        double[] prices = joinPrice ? joined : split;
        if (index < 0) {
            prices = unstored.computeIfAbsent(key(high, low), unused -> new double[] {0, penalty(high, low)});
            index = joinPrice ? 1 : 0;
        }
        prices[index] = RoundDown.add(prices[index], -amount);
    }

    private double settle() {
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                value = RoundDown.add(value, Math.min(split[slot], joined[slot]));
            }
        }
        for (double[] prices : unstored.values()) {
            value = RoundDown.add(value, Math.min(prices[0], prices[1]));
        }
        return value;
    }

    private double settle(double[][] matrix) {
        for (int u = 0; u < graph.items(); u++) {
            double[] row = matrix[u];
            double sum = Math.nextDown(-row[u] / 2);
            turnover += row[u];
            int slot = graph.start(u);
            for (int v = 0; v < u; v++) {
                double splitPrice = 0;
                double joinPrice;
                double[] named;
                if (slot < graph.end(u) && graph.neighbour(slot) == v) {
                    splitPrice = split[slot];
                    joinPrice = joined[slot++];
                } else if (!unstored.isEmpty() && (named = unstored.get(key(u, v))) != null) {
                    splitPrice = named[0];
                    joinPrice = named[1];
                } else {
                    joinPrice = penalty(u, v);
                }
                turnover += Math.abs(row[v]);
                joinPrice = RoundDown.add(joinPrice, -row[v]);
                sum = RoundDown.add(sum, Math.min(splitPrice, joinPrice));
                if (splitPrice - joinPrice > margin) {
                    forced.union(u, v);
                }
            }
            value = RoundDown.add(value, sum);
        }
        return value;
    }

    private double penalty(int u, int v) {
        return RoundDown.times(graph.penalty(), (long) graph.size(u) * graph.size(v));
    }

    private long key(int high, int low) {
        return (long) high * graph.items() + low;
    }
}
