package dev.coterie.formats.internal.tally;

import dev.coterie.core.internal.graph.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * Sums of {@link Decimals} that are rounded once, when read, so that the order of the terms cannot show. Each is held as
 * the nearest double and what that misses: a few digits and their scale in one long or, for terms of wildly different
 * sizes, a number in full.
 */
final class ExactSums {
    private static final int SCALE_BITS = 10;
    private static final int SCALE_MASK = (1 << SCALE_BITS) - 1;

    private final LongColumn nearest = new LongColumn();
    private final LongColumn missed = new LongColumn();
    private final Map<Integer, BigDecimal> missedInFull = new HashMap<>();

    void add(int index, double term) {
        BigDecimal inFull = missedInFull.isEmpty() ? null : missedInFull.remove(index);
        if (inFull == null && get(index) == 0 && missed.get(index) == 0) {
            nearest.setDouble(index, term + 0.0);
            return;
        }
        BigDecimal sum = Decimals.of(get(index))
                .add(
                        inFull == null
                                ? BigDecimal.valueOf(
                                        missed.get(index) >> SCALE_BITS, (int) (missed.get(index) & SCALE_MASK))
                                : inFull)
                .add(Decimals.of(term));
        nearest.setDouble(index, sum.doubleValue());
        BigDecimal rest = sum.subtract(Decimals.of(get(index)));
        boolean small = rest.unscaledValue().bitLength() < Long.SIZE - SCALE_BITS && (rest.scale() & ~SCALE_MASK) == 0;
        missed.set(index, small ? rest.unscaledValue().longValue() << SCALE_BITS | rest.scale() : 0);
        if (!small) {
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
