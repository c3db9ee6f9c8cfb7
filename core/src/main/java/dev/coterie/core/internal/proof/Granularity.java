package dev.coterie.core.internal.proof;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.RoundDown;
import dev.coterie.core.internal.graph.SignedGraph;
import java.math.BigInteger;

/**
 * The unit of which every cost is nearly a multiple, and with it how far the floating-point stages raise a bound. What
 * counts as proven is for {@link Optimality} to say.
 *
 * <p>A double cannot hold a multiple of 0.1, so weights need only lie next to multiples: every cost is then within
 * {@code deviation} of one, and a bound that is rounded up gives that much back.
 *
 * @param unit 0 when the weights have none
 * @param deviation an upper bound on the summed distances of all weights from their nearest multiples
 */
public record Granularity(double unit, double deviation) {
    /** Where the weights have no unit, or too fine a one, the stages stop at this relative gap. */
    private static final double TOLERANCE = 1e-6;

    /** The stages aim at a gap below one unit while the cost is fewer units than this. */
    private static final double MOST_UNITS = 1e9;

    /** From this unit up they do so for any cost that floating point can round. */
    private static final double COARSE = 1e-3;

    /** A bound this close above a multiple, in units, is not rounded up: a checker may sum it in another order. */
    private static final double GUARD = 1e-4;

    private static final double NEAR = 1e-12;
    private static final Granularity NONE = new Granularity(0, 0);

    public static Granularity of(SignedGraph graph) {
        double smallest = graph.penalty() > 0 ? graph.penalty() : Double.POSITIVE_INFINITY;
        for (double weight : graph.weights()) {
            smallest = weight == 0 ? smallest : Math.min(smallest, Math.abs(weight));
        }
        // Scaling would round large whole numbers, and so lose their unit.
        double unit = divisor(graph, graph.weightsAreWhole() ? 1 : 1e6);
        if (unit == 0 && Double.isFinite(smallest)) {
            // Multiples of one irrational number, as when every vote has the same probability.
            unit = divisor(graph, 1 / smallest);
        }
        if (!(unit > 1e-100)) {
            return NONE;
        }
        double deviation = deviation(graph, unit);
        return deviation < GUARD * unit ? new Granularity(unit, deviation) : NONE;
    }

    /** The greatest common divisor of the weights, if all are whole numbers once scaled, else 0. */
    private static double divisor(SignedGraph graph, double scale) {
        long divisor = 0;
        double[] weights = graph.weights();
        for (int slot = -1; slot < weights.length; slot++) {
            double scaled = Math.abs(slot < 0 ? graph.penalty() : weights[slot]) * scale;
            long whole = Math.round(scaled);
            if (scaled > 9e18 || Math.abs(scaled - (double) whole) > NEAR * scaled + 1e-7) {
                return 0;
            }
            if (whole != divisor && (divisor == 0 || whole % divisor != 0)) {
                divisor = BigInteger.valueOf(divisor)
                        .gcd(BigInteger.valueOf(whole))
                        .longValue();
            }
        }
        return (double) divisor / scale;
    }

    private static double deviation(SignedGraph graph, double unit) {
        // Exact weights and the exact unit lie this far from their doubles, unless they are short in binary too.
        double blur = graph.weightsAreWhole() || graph.sumsAreExact() ? 0 : 4 * Decimals.ERROR;
        double sum = 0;
        for (double weight : graph.weights()) {
            sum += distance(weight, unit) + blur * Math.abs(weight);
        }
        double items = (double) graph.totalSize();
        // Every pair was counted twice, which more than covers the rounding of this sum.
        return sum + (distance(graph.penalty(), unit) + blur * graph.penalty()) * items * items;
    }

    private static double distance(double weight, double unit) {
        return weight == unit || weight == -unit ? 0 : Math.abs(Math.fma(-Math.rint(weight / unit), unit, weight));
    }

    /** The best bound that follows from this one. */
    public double roundUp(double bound) {
        if (unit == 0 || !(bound > 0 && bound / unit < 1e11)) {
            return bound;
        }
        long multiples = (long) Math.ceil((bound - deviation) / unit - GUARD);
        return Math.max(bound, RoundDown.add(RoundDown.times(unit, Math.max(0, multiples)), -deviation));
    }

    /** The bound, before rounding up, at which the stages stop. Exact arithmetic closes what gap it leaves. */
    public double target(double cost) {
        double relative = cost * (1 - 0.9 * TOLERANCE);
        if (unit == 0 || cost == 0 || cost / unit >= 1e11 || deviation > 0.1 * TOLERANCE * cost) {
            return relative;
        }
        double byUnit = cost - unit * (1 - 4 * GUARD);
        return unit >= COARSE || cost / unit < MOST_UNITS ? byUnit : relative;
    }
}
