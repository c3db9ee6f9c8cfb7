package dev.coterie.core.internal.check;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The bound from prices on places. An item has one place for each duplicate-free source, which at most one of its joined
 * pairs fills. So if every split pair pays its weight and every joined one the prices of its two places, a clustering
 * pays at most its cost plus all the prices. Each pair pays at least the lower of the two.
 */
final class MatchingCheck {
    private record Place(int item, int source) {}

    private MatchingCheck() {}

    /** A bound on the cost of the pairs among these distinct items. */
    static BigDecimal bound(Instance instance, Links links, int[] items, IntPredicate among, Tokens tokens)
            throws IOException, Refusal {
        Map<Place, BigDecimal> prices = new HashMap<>();
        for (String word = tokens.next(); !word.equals("end"); word = tokens.next()) {
            if (!word.equals("price")) {
                throw tokens.unexpected(word, "price or end");
            }
            // A source's number is never negative, so no price is on a place for items that the rule leaves free.
            prices.put(new Place(tokens.whole(), tokens.whole()), tokens.amount());
        }
        BigDecimal bound = prices.values().stream()
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .negate();
        for (int u : items) {
            for (int slot = instance.offsets()[u]; slot < instance.offsets()[u + 1]; slot++) {
                int v = instance.neighbours()[slot];
                if (v < u && instance.weights()[slot] > 0 && among.test(v)) {
                    BigDecimal split = Exact.decimal(instance.weights()[slot]);
                    BigDecimal joined = prices.getOrDefault(new Place(u, instance.sources()[v]), BigDecimal.ZERO)
                            .add(prices.getOrDefault(new Place(v, instance.sources()[u]), BigDecimal.ZERO));
                    bound = bound.add(links.forbids(u, v) ? split : split.min(joined));
                }
            }
        }
        return Exact.positivePart(bound);
    }
}
