package dev.coterie.core.internal.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * The exact number that a double stands for: its value rounded to 15, 16 or 17 significant digits, whichever is the
 * first to read back as the same double. So 0.1 is one tenth, and any number of up to 15 digits is what its user wrote.
 */
public final class Decimals {
    /** The most that {@link #approximate}, or a normal double, differs from its decimal, as a share of it. */
    public static final double ERROR = 0x1p-51;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** The magnitudes whose 17 digits {@link #POWERS} can bring before the point begin at these. */
    private static final double[] DECADES = {
        1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14
    };

    /** A rounding that is decided by less than this share of the last digit is left to exact arithmetic. */
    private static final double DOUBT = 1e-9;

    private Decimals() {}

    public static BigDecimal of(double value) {
        double magnitude = Math.abs(value);
        if (magnitude < 1e15 && value == Math.rint(value)) {
            return BigDecimal.valueOf((long) value);
        }
        if (!(magnitude >= DECADES[0] && magnitude < 1e15)) {
            return byDefinition(value);
        }
        int found = Arrays.binarySearch(DECADES, magnitude);
        int first = DECADES.length - 1 - (found >= 0 ? found : -found - 2);
        for (int scale = first; scale <= first + 2; scale++) {
            // The scaled value is exactly the product plus its rounding error.
            double product = value * POWERS[scale];
            double fraction = (product - Math.rint(product)) + Math.fma(value, POWERS[scale], -product);
            double distance = Math.abs(fraction - Math.rint(fraction));
            double reachAbove = Math.ulp(magnitude) / 2 * POWERS[scale];
            double reachBelow = (magnitude - Math.nextDown(magnitude)) / 2 * POWERS[scale];
            if (distance < Math.min(0.5, reachBelow) - DOUBT) {
                return withoutZeros((long) Math.rint(product) + (long) Math.rint(fraction), scale);
            } else if (distance < reachAbove + DOUBT) {
                break;
            }
        }
        return byDefinition(value);
    }

    private static BigDecimal withoutZeros(long digits, int scale) {
        while (scale > 0 && digits % 10 == 0) {
            digits /= 10;
            scale--;
        }
        return BigDecimal.valueOf(digits, scale);
    }

    private static BigDecimal byDefinition(double value) {
        BigDecimal binary = new BigDecimal(value);
        for (int digits = 15; ; digits++) {
            BigDecimal rounded = binary.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (rounded.doubleValue() == value) {
                return rounded.stripTrailingZeros();
            }
        }
    }

    public static BigDecimal times(double value, long count) {
        return value == 0 || count == 0 ? BigDecimal.ZERO : of(value).multiply(BigDecimal.valueOf(count));
    }

    /** The exact sum, rounded once. A pair's weight is this sum of its votes, wherever they are added up. */
    public static double sum(double... terms) {
        return sum(terms, 0, terms.length);
    }

    public static double sum(double[] terms, int from, int to) {
        if (to == from + 1) {
            return terms[from] + 0.0;
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = from; i < to; i++) {
            sum = sum.add(of(terms[i]));
        }
        return sum.doubleValue();
    }

    /** A double of the same sign within {@link #ERROR}, unless it underflows. Quicker than the nearest one. */
    public static double approximate(BigDecimal exact) {
        int scale = exact.scale();
        double value = scale > 0 && scale < POWERS.length
                ? exact.unscaledValue().doubleValue() / POWERS[scale]
                : exact.doubleValue();
        return value == 0 ? exact.signum() * Double.MIN_VALUE : value;
    }

    /** The largest double that stands for no more than this: how a bound is reported. */
    public static double floor(BigDecimal exact) {
        double nearest = exact.doubleValue();
        return of(nearest).compareTo(exact) > 0 ? Math.nextDown(nearest) : nearest;
    }
}
