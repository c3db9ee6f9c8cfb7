package dev.coterie.core.internal.proof;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.SignedGraph;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * What {@code optimal} means: a lower bound reaches the cost, both in exact arithmetic on the weights'
 * {@link Decimals}. There is no tolerance. A bound that was found in floating point gets there by being rounded up to
 * the weights' unit.
 */
public final class Optimality {
    private Optimality() {}

    public static boolean proves(BigDecimal bound, BigDecimal cost) {
        return bound.compareTo(cost) >= 0;
    }

    /** The greatest common divisor of the exact weights and the penalty, and so of all costs. 0 if they are all 0. */
    public static BigDecimal unit(SignedGraph graph) {
        BigDecimal unit = Decimals.of(graph.penalty());
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                unit = divisor(unit, graph.exactWeight(slot));
            }
        }
        return unit;
    }

    private static BigDecimal divisor(BigDecimal unit, BigDecimal weight) {
        if (weight.scale() <= unit.scale() && unit.unscaledValue().equals(BigInteger.ONE)) {
            return unit;
        }
        int scale = Math.max(unit.scale(), weight.scale());
        BigInteger digits = unit.setScale(scale).unscaledValue();
        return new BigDecimal(digits.gcd(weight.setScale(scale).unscaledValue()), scale);
    }

    /** The least cost that a bound leaves possible, given the {@link #unit}. */
    public static BigDecimal roundUp(BigDecimal bound, BigDecimal unit) {
        return bound.signum() <= 0 || unit.signum() == 0
                ? BigDecimal.ZERO
                : bound.divide(unit, 0, RoundingMode.CEILING).multiply(unit);
    }
}
