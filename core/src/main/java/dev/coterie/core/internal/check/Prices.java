package dev.coterie.core.internal.check;

import dev.coterie.core.internal.check.Part.Node;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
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

    interface Listener {
        /** A clustering that splits this pair costs at least the reduced cost more than the bound. */
        void settled(Node u, Node v, BigDecimal reducedCost);
    }

    private static final int SPLIT = 0;
    private static final int JOIN = 1;
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private final Part part;
    private final Tokens tokens;
    private final Listener listener;
    private final Map<Long, BigDecimal[]> changed = new LinkedHashMap<>();
    private final Map<Long, Boolean> decided = new HashMap<>();
    private BigDecimal bound = BigDecimal.ZERO;

    private Prices(Part part, Tokens tokens, Listener listener) {
        this.listener = listener;
        this.part = part;
        this.tokens = tokens;
    }

    static BigDecimal bound(Part part, List<Decided> decisions, Tokens tokens) throws IOException, Refusal {
        return read(new Prices(part, tokens, (u, v, reducedCost) -> {}), decisions);
    }

    /** The bound, with no branch around it. The listener hears of each pair if there is a matrix, and else of none. */
    static BigDecimal bound(Part part, Tokens tokens, Listener listener) throws IOException, Refusal {
        return read(new Prices(part, tokens, listener), List.of());
    }

    private static BigDecimal read(Prices prices, List<Decided> decisions) throws IOException, Refusal {
        Tokens tokens = prices.tokens;
        for (Decided decided : decisions) {
            prices.of(decided.u(), decided.v());
            prices.decided.put(key(decided.u(), decided.v()), decided.joined());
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
    private void cycle(BigDecimal amount, int[] path) throws Refusal {
        tokens.require(path.length >= 2, "a cycle is too short");
        for (int i = 1; i < path.length; i++) {
            lower(path[i - 1], path[i], SPLIT, amount);
        }
        lower(path[0], path[path.length - 1], JOIN, amount);
        bound = bound.add(amount);
    }

    /**
     * A cluster with s items on the left and t on the right joins s t pairs across and s(s-1)/2 + t(t-1)/2 within, and
     * the first exceeds the second by at most min(s, t). Over all clusters the excess is at most the smaller side.
     */
    private void sides(BigDecimal amount, int[] left, int[] right) throws Refusal {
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
        bound = bound.add(Exact.times(amount, least));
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
                BigDecimal entry = tokens.number();
                rows[i][j] = entry.doubleValue();
                long key = key(nodes[i], nodes[j]);
                BigDecimal[] prices = changed.remove(key);
                prices = prices != null ? prices : unchanged(nodes[i], nodes[j]);
                prices[JOIN] = prices[JOIN].subtract(entry);
                settle(key, prices);
                listener.settled(nodes[i], nodes[j], prices[SPLIT].subtract(prices[JOIN]));
            }
            BigDecimal diagonal = tokens.amount();
            rows[i][i] = diagonal.doubleValue();
            bound = bound.subtract(diagonal.multiply(HALF));
        }
        tokens.require(Cholesky.showsSemidefinite(rows), "the matrix is not positive semidefinite");
    }

    private BigDecimal sum() {
        changed.forEach(this::settle);
        return bound;
    }

    private void settle(long key, BigDecimal[] prices) {
        Boolean joined = decided.get(key);
        bound = bound.add(joined == null ? prices[SPLIT].min(prices[JOIN]) : prices[joined ? JOIN : SPLIT]);
    }

    private void lower(int u, int v, int which, BigDecimal amount) throws Refusal {
        BigDecimal[] prices = of(part.node(u), part.node(v));
        prices[which] = prices[which].subtract(amount);
    }

    private BigDecimal[] of(Node u, Node v) {
        return changed.computeIfAbsent(key(u, v), unused -> unchanged(u, v));
    }

    private BigDecimal[] unchanged(Node u, Node v) {
        BigDecimal weight = part.weight(u, v);
        return new BigDecimal[] {Exact.positivePart(weight), Exact.positivePart(weight.negate())};
    }

    /** Multiplying by an odd number keeps keys distinct and spreads their hash codes. */
    private static long key(Node u, Node v) {
        return ((long) Math.max(u.name, v.name) << 32 | Math.min(u.name, v.name)) * 0x9E3779B97F4A7C15L;
    }
}
