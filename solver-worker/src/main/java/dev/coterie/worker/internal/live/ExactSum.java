package dev.coterie.worker.internal.live;

import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A sum of doubles with no rounding error, so that adding and taking away terms for years leaves no drift. It is held
 * as an expansion (Shewchuk, 1997): doubles of rising magnitude whose bits do not overlap.
 */
final class ExactSum {
    private static final double[] EMPTY = {};

    private double[] parts = EMPTY;
    private int size;

    void add(double term) {
        double carried = term;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            double sum = carried + parts[i];
            double fromPart = sum - carried;
            double error = (carried - (sum - fromPart)) + (parts[i] - fromPart);
            if (error != 0) {
                parts[kept++] = error;
            }
            carried = sum;
        }
        if (carried != 0) {
            if (kept == parts.length) {
                parts = Arrays.copyOf(parts, kept + 2);
            }
            parts[kept++] = carried;
        }
        size = kept;
    }

    void addProduct(double factor, long count) {
        if (factor != 0) {
            double product = factor * (double) count;
            add(Math.fma(factor, (double) count, -product));
            add(product);
        }
    }

    void add(ExactSum other) {
        for (int i = 0; i < other.size; i++) {
            add(other.parts[i]);
        }
    }

    void subtract(ExactSum other) {
        for (int i = 0; i < other.size; i++) {
            add(-other.parts[i]);
        }
    }

    boolean negative() {
        return size > 0 && parts[size - 1] < 0;
    }

    double nearest() {
        if (size <= 2) {
            return (size > 0 ? parts[0] : 0) + (size > 1 ? parts[1] : 0);
        }
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < size; i++) {
            sum = sum.add(new BigDecimal(parts[i]));
        }
        return sum.doubleValue();
    }

    /** The largest double that is not above the sum. */
    double floor() {
        double nearest = nearest();
        ExactSum rest = new ExactSum();
        rest.add(this);
        rest.add(-nearest);
        return rest.negative() ? Math.nextDown(nearest) : nearest;
    }
}
