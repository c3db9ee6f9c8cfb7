package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.proof.Inequality;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An immutable choice of inequalities whose amounts have as many digits as they need. */
final class ExactPacking {
    static final ExactPacking EMPTY = new ExactPacking(Map.of());

    /** A double stands for any decimal of this many digits. */
    private static final MathContext ONE_DOUBLE = new MathContext(15, RoundingMode.DOWN);

    private record Entry(Inequality inequality, BigDecimal amount) {}

    /** By the pairs that each inequality names. */
    private final Map<List<Long>, Entry> entries;

    private ExactPacking(Map<List<Long>, Entry> entries) {
        this.entries = entries;
    }

    ExactPacking plus(List<Inequality> more) {
        Map<List<Long>, Entry> sum = new LinkedHashMap<>(entries);
        for (Inequality inequality : more) {
            sum.merge(
                    pairs(inequality),
                    new Entry(inequality, Decimals.of(inequality.amount())),
                    (one, other) -> new Entry(one.inequality, one.amount.add(other.amount)));
        }
        return new ExactPacking(sum);
    }

    /** Each amount less a sliver, or nothing if it is no more than that. */
    ExactPacking less(double sliver) {
        BigDecimal exact = Decimals.of(sliver);
        Map<List<Long>, Entry> rest = new LinkedHashMap<>();
        entries.forEach((pairs, entry) -> {
            if (entry.amount.compareTo(exact) > 0) {
                rest.put(pairs, new Entry(entry.inequality, entry.amount.subtract(exact)));
            }
        });
        return new ExactPacking(rest);
    }

    /** About what {@link #less} takes off. */
    List<Inequality> slivers(double sliver) {
        return entries.values().stream()
                .map(entry -> entry.inequality.withAmount(Math.min(sliver, Decimals.approximate(entry.amount))))
                .toList();
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The same in doubles: an inequality is repeated for every 15 digits of its amount. */
    List<Inequality> inequalities() {
        List<Inequality> inequalities = new ArrayList<>();
        for (Entry entry : entries.values()) {
            for (BigDecimal left = entry.amount; left.signum() > 0; ) {
                BigDecimal leading = left.round(ONE_DOUBLE);
                inequalities.add(entry.inequality.withAmount(leading.doubleValue()));
                left = left.subtract(leading);
            }
        }
        return inequalities;
    }

    private static List<Long> pairs(Inequality inequality) {
        List<Long> pairs = new ArrayList<>();
        inequality.forEachPair((u, v, joined) -> {
            long pair = ((long) Math.min(u, v) << 32 | Math.max(u, v)) * 0x9E3779B97F4A7C15L;
            pairs.add(joined ? ~pair : pair);
        });
        Collections.sort(pairs);
        return pairs;
    }
}
