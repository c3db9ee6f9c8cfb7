package dev.coterie.formats.internal.tally;

import dev.coterie.core.internal.graph.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * Sums of {@link Decimals} that are rounded once, when read, so that the order of the terms cannot show. Each is held as
 * the nearest double and what that misses: another double or, for terms of wildly different sizes, a number in full.
 */
final class ExactSums {
    private final LongColumn nearest = new LongColumn();
    private final LongColumn missed = new LongColumn();
    private final Map<Integer, BigDecimal> missedInFull = new HashMap<>();

    void add(int index, double term) {
        BigDecimal inFull = missedInFull.isEmpty() ? null : missedInFull.remove(index);
        if (inFull == null && get(index) == 0) {
            nearest.setDouble(index, term + 0.0);
            return;
        }
        BigDecimal sum = Decimals.of(get(index))
                .add(inFull == null ? Decimals.of(missed.getDouble(index)) : inFull)
                .add(Decimals.of(term));
        nearest.setDouble(index, sum.doubleValue());
        BigDecimal rest = sum.subtract(Decimals.of(get(index)));
        double small = rest.doubleValue();
        missed.setDouble(index, small);
        if (Decimals.of(small).compareTo(rest) != 0) {
            missedInFull.put(index, rest);
        }
    }

    double get(int index) {
        return nearest.getDouble(index);
    }

    void clear(int index) {
        nearest.set(index, 0);
        missed.set(index, 0);
        missedInFull.remove(index);
    }
}
