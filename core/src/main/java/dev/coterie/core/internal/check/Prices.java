package dev.coterie.core.internal.check;

import dev.coterie.core.internal.check.Part.Node;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A Lagrangian bound.
 *
 * <p>A clustering pays one of two prices for each pair: max(w, 0) if it splits it, max(-w, 0) if it joins it. If every
 * clustering does at least r things out of some list of splits and joins, then taking y off each of those prices lowers
 * every cost by at least y r. What is left costs at least the lower price of each pair.
 */
final class Prices {
    /** A pair that the enclosing branches have decided. */
    record Decided(Node u, Node v, boolean joined) {}

    private static final int SPLIT = 0;
    private static final int JOIN = 1;

    private final Part part;
    private final Tokens tokens;
    private final Map<Long, double[]> changed = new LinkedHashMap<>();
    private double bound;

    private Prices(Part part, Tokens tokens) {
        this.part = part;
        this.tokens = tokens;
    }

    static double bound(Part part, List<Decided> decisions, Tokens tokens) throws IOException, Refusal {
        Prices prices = new Prices(part, tokens);
        for (Decided decided : decisions) {
            prices.of(decided.u(), decided.v())[decided.joined() ? SPLIT : JOIN] = Double.POSITIVE_INFINITY;
        }
        while (true) {
            String word = tokens.next();
            switch (word) {
                case "cycle" -> prices.cycle(tokens.amount(), tokens.list());
                case "sides" -> prices.sides(tokens.amount(), tokens.list(), tokens.list());
                case "matrix" -> {
                    prices.matrix();
                    tokens.expect("sum");
                    return prices.sum();
                }
                case "sum" -> {
                    return prices.sum();
                }
                default -> throw tokens.unexpected(word, "cycle, sides, matrix or sum");
            }
        }
    }

    /** A clustering that splits no step of a path joins its ends. */
    private void cycle(double amount, int[] path) throws Refusal {
        tokens.require(path.length >= 2, "a cycle is too short");
        for (int i = 1; i < path.length; i++) {
            lower(path[i - 1], path[i], SPLIT, amount);
        }
        lower(path[0], path[path.length - 1], JOIN, amount);
        bound = Floor.sum(bound, amount);
    }

    /**
     * A cluster with s items on the left and t on the right joins s t pairs across and s(s-1)/2 + t(t-1)/2 within, and
     * the first exceeds the second by at most min(s, t). Over all clusters the excess is at most the smaller side.
     */
    private void sides(double amount, int[] left, int[] right) throws Refusal {
        for (int u : left) {
            for (int v : right) {
                tokens.require(u != v, "an item is on both sides");
                lower(u, v, SPLIT, amount);
            }
        }
        for (int[] side : List.of(left, right)) {
            for (int i = 0; i < side.length; i++) {
                for (int j = 0; j < i; j++) {
                    lower(side[i], side[j], JOIN, amount);
                }
            }
        }
        long least = (long) left.length * right.length - Math.min(left.length, right.length);
        bound = Floor.sum(bound, Floor.product(amount, least));
    }

    /**
     * A clustering's membership matrix K is positive semidefinite, so for such an S, trace(S) / 2 plus the S[u][v] of
     * the joined pairs is not negative. This settles every pair, and so comes last.
     */
    private void matrix() throws IOException, Refusal {
        Node[] nodes = part.nodes().toArray(Node[]::new);
        Arrays.sort(nodes, (u, v) -> Integer.compare(u.name, v.name));
        double[][] rows = new double[nodes.length][];
        for (int i = 0; i < nodes.length; i++) {
            rows[i] = new double[i + 1];
            for (int j = 0; j < i; j++) {
                rows[i][j] = tokens.number();
                double[] prices = changed.remove(key(nodes[i], nodes[j]));
                prices = prices != null ? prices : unchanged(nodes[i], nodes[j]);
                bound = Floor.sum(bound, Math.min(prices[SPLIT], Floor.sum(prices[JOIN], -rows[i][j])));
            }
            rows[i][i] = tokens.amount();
            bound = Floor.sum(bound, Math.nextDown(-rows[i][i] / 2));
        }
        tokens.require(Cholesky.showsSemidefinite(rows), "the matrix is not positive semidefinite");
    }

    private double sum() {
        changed.values().forEach(prices -> bound = Floor.sum(bound, Math.min(prices[SPLIT], prices[JOIN])));
        return bound;
    }

    private void lower(int u, int v, int which, double amount) throws Refusal {
        double[] prices = of(part.node(u), part.node(v));
        prices[which] = Floor.sum(prices[which], -amount);
    }

    private double[] of(Node u, Node v) {
        return changed.computeIfAbsent(key(u, v), unused -> unchanged(u, v));
    }

    private double[] unchanged(Node u, Node v) {
        double weight = part.weight(u, v);
        return new double[] {Math.max(0, weight), Math.max(0, -weight)};
    }

    /** Multiplying by an odd number keeps keys distinct and spreads their hash codes. */
    private static long key(Node u, Node v) {
        return ((long) Math.max(u.name, v.name) << 32 | Math.min(u.name, v.name)) * 0x9E3779B97F4A7C15L;
    }
}
