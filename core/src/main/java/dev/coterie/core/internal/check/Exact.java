package dev.coterie.core.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The checker's own exact arithmetic. */
final class Exact {
    private Exact() {}

    /** The number that a weight stands for: its first rounding, to 15, 16 or 17 digits, that reads back as itself. */
    static BigDecimal decimal(double value) {
        if (value == (int) value) {
            return BigDecimal.valueOf((int) value);
        }
        // No two decimals of up to 15 digits read as the same normal double.
        BigDecimal decimal = BigDecimal.valueOf(value);
        if (decimal.precision() <= 15 && Math.abs(value) >= Double.MIN_NORMAL) {
            return decimal;
        }
        BigDecimal binary = new BigDecimal(value);
        int digits = 15;
        do {
            decimal = binary.round(new MathContext(digits++, RoundingMode.HALF_EVEN));
        } while (decimal.doubleValue() != value);
        return decimal;
    }

    /** The largest double that stands for no more than this. */
    static double floor(BigDecimal exact) {
        double near = exact.doubleValue();
        return decimal(near).compareTo(exact) <= 0 ? near : Math.nextDown(near);
    }

    static BigDecimal times(BigDecimal value, long count) {
        return value.signum() == 0 ? BigDecimal.ZERO : value.multiply(BigDecimal.valueOf(count));
    }

    static BigDecimal positivePart(BigDecimal value) {
        return value.signum() > 0 ? value : BigDecimal.ZERO;
    }

    /** The greatest number that both are multiples of. */
    static BigDecimal commonDivisor(BigDecimal a, BigDecimal b) {
        int places = Math.max(a.scale(), b.scale());
        return new BigDecimal(
                a.movePointRight(places)
                        .toBigIntegerExact()
                        .gcd(b.movePointRight(places).toBigIntegerExact()),
                places);
    }

    /** The least multiple of the unit that is not below the value. A unit of 0 leaves the value as it is. */
    static BigDecimal ceiling(BigDecimal value, BigDecimal unit) {
        return unit.signum() == 0 ? value : unit.multiply(value.divide(unit, 0, RoundingMode.CEILING));
    }
}
