package dev.coterie.core.internal.proof;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the inequalities of a {@link Proof.Dual} earn, and the prices that they leave, in exact arithmetic. */
public final class ExactPrices {
    private static final int SPLIT = 0;
    private static final int JOIN = 1;

    private final SignedGraph graph;
    private final Map<Link, BigDecimal[]> named = new HashMap<>();
    private final Map<Link, Boolean> decided = new HashMap<>();
    private BigDecimal earned = BigDecimal.ZERO;
    private long terms;

    /** @param decisions at most one for each pair */
    public ExactPrices(SignedGraph graph, List<Inequality> inequalities, List<BranchDecision> decisions) {
        this.graph = graph;
        for (BranchDecision decision : decisions) {
            decided.put(Link.of(decision.u(), decision.v()), decision.joined());
            prices(decision.u(), decision.v());
        }
        for (Inequality inequality : inequalities) {
            BigDecimal amount = Decimals.of(inequality.amount());
            earned = earned.add(amount.multiply(BigDecimal.valueOf(inequality.rhs())));
            inequality.forEachPair((u, v, joined) -> {
                BigDecimal[] prices = prices(u, v);
                int which = joined ? JOIN : SPLIT;
                prices[which] = prices[which].subtract(amount);
                terms++;
            });
        }
    }

    /** How often a pair was priced: the work that this took. */
    public long terms() {
        return terms + named.size();
    }

    /** The bound on the clusterings that follow the decisions. */
    public BigDecimal bound() {
        BigDecimal bound = earned;
        for (Map.Entry<Link, BigDecimal[]> pair : named.entrySet()) {
            BigDecimal[] prices = pair.getValue();
            Boolean joined = decided.get(pair.getKey());
            bound = bound.add(joined == null ? prices[SPLIT].min(prices[JOIN]) : prices[joined ? JOIN : SPLIT]);
        }
        return bound;
    }

    /**
     * The graph of the reduced weights, on which a clustering costs what it pays in prices beyond the {@link #bound}.
     *
     * @param limit the magnitude to which weights are cut down, and which a decided pair gets
     */
    public SignedGraph residual(double limit) {
        SignedGraph stored = graph.storing(new ArrayList<>(named.keySet()));
        double[] weights = new double[2 * stored.pairs()];
        for (int u = 0; u < stored.items(); u++) {
            for (int slot = stored.start(u); slot < stored.end(u); slot++) {
                Link pair = Link.of(u, stored.neighbour(slot));
                BigDecimal[] prices = named.get(pair);
                Boolean joined = decided.get(pair);
                double weight = prices == null
                        ? stored.weight(slot)
                        : Decimals.approximate(prices[SPLIT].subtract(prices[JOIN]));
                weights[slot] = joined == null ? Math.max(-limit, Math.min(limit, weight)) : joined ? limit : -limit;
            }
        }
        return stored.withWeights(weights).withPenalty(Math.min(limit, graph.penalty()));
    }

    private BigDecimal[] prices(int u, int v) {
        return named.computeIfAbsent(Link.of(u, v), unused -> {
            BigDecimal weight = graph.exactWeight(u, v);
            return new BigDecimal[] {
                weight.max(BigDecimal.ZERO), weight.negate().max(BigDecimal.ZERO)
            };
        });
    }
}
