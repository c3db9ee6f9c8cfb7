package dev.coterie.formats.internal.tally;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * Sums that are rounded once, when read, so that the order of the terms cannot show. Each is a double, the rounding
 * error of that double (Knuth's TwoSum), and, for terms of wildly different sizes, the error of the error in full.
 */
final class ExactSums {
    private final Column high = new Column();
    private final Column low = new Column();
    private final Map<Integer, BigDecimal> rest = new HashMap<>();

    void add(int index, double term) {
        double error = add(high, index, term);
        double remainder = error == 0 ? 0 : add(low, index, error);
        if (remainder != 0) {
            rest.merge(index, new BigDecimal(remainder), BigDecimal::add);
        }
    }

    double get(int index) {
        BigDecimal remainder = rest.isEmpty() ? null : rest.get(index);
        if (remainder == null) {
            return high.getDouble(index) + low.getDouble(index);
        }
        return remainder
                .add(new BigDecimal(high.getDouble(index)))
                .add(new BigDecimal(low.getDouble(index)))
                .doubleValue();
    }

    void clear(int index) {
        high.set(index, 0);
        low.set(index, 0);
        rest.remove(index);
    }

    /** Returns what the rounding lost. */
    private static double add(Column column, int index, double term) {
        double before = column.getDouble(index);
        double sum = before + term;
        double absorbed = sum - before;
        column.setDouble(index, sum);
        return (before - (sum - absorbed)) + (term - absorbed);
    }
}
