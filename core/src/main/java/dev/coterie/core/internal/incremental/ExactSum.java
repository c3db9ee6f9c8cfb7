package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.graph.Decimals;
import java.math.BigDecimal;

/** A sum of {@link Decimals} with no rounding error, so that adding and taking away terms for years leaves no drift. */
final class ExactSum {
    private BigDecimal value = BigDecimal.ZERO;

    void add(double term) {
        add(Decimals.of(term));
    }

    void add(BigDecimal term) {
        // A sum keeps the most places that any term had, unless it is started afresh.
        BigDecimal sum = value.add(term);
        value = sum.signum() == 0 ? BigDecimal.ZERO : sum;
    }

    void addProduct(double factor, long count) {
        add(Decimals.times(factor, count));
    }

    void add(ExactSum other) {
        add(other.value);
    }

    void subtract(ExactSum other) {
        add(other.value.negate());
    }

    boolean negative() {
        return value.signum() < 0;
    }

    BigDecimal value() {
        return value;
    }

    double nearest() {
        return value.doubleValue();
    }
}
