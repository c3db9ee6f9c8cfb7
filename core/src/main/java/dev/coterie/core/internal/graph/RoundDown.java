package dev.coterie.core.internal.graph;

/** Arithmetic that rounds toward minus infinity: exact where a double can be, and never too high. */
public final class RoundDown {
    private RoundDown() {}

    public static double add(double a, double b) {
        double sum = a + b;
        // Knuth's two-sum gives the rounding error exactly.
        double fromB = sum - a;
        double error = (a - (sum - fromB)) + (b - fromB);
        return error < 0 ? Math.nextDown(sum) : sum;
    }

    /** The product with a whole number, whose rounding error cannot underflow. */
    public static double times(double a, long count) {
        double factor = (double) count;
        double product = a * factor;
        return count > 1 && Math.fma(a, factor, -product) < 0 ? Math.nextDown(product) : product;
    }
}
