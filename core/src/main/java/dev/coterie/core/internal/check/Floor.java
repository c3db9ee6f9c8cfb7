package dev.coterie.core.internal.check;

import java.math.BigDecimal;

/** Arithmetic whose result is never above the exact one. Lowering a price or an earning keeps a bound valid. */
final class Floor {
    private Floor() {}

    static double sum(double a, double b) {
        double large = Math.abs(a) >= Math.abs(b) ? a : b;
        double small = Math.abs(a) >= Math.abs(b) ? b : a;
        double sum = large + small;
        // Dekker: subtracting the larger term from the rounded sum is exact.
        return sum - large > small ? Math.nextDown(sum) : sum;
    }

    static double product(double a, long count) {
        if (a == 0 || count == 1) {
            return a;
        }
        return of(new BigDecimal(a).multiply(BigDecimal.valueOf(count)));
    }

    static double of(BigDecimal exact) {
        double near = exact.doubleValue();
        while (new BigDecimal(near).compareTo(exact) > 0) {
            near = Math.nextDown(near);
        }
        return near;
    }
}
