package dev.coterie.core.internal.check;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The model that a certificate states: how votes become weights. Like the penalty, it is part of the problem.
 *
 * @param factors for each observer in turn, the factor for positive votes and that for negative ones
 */
public record Reweighing(double offset, double sourceOffset, List<Double> factors) {
    private static final double LARGEST = 1e12;

    static Reweighing read(Tokens tokens, Votes votes) throws IOException, Refusal {
        double offset = number(tokens);
        double sourceOffset = number(tokens);
        int observers = tokens.whole();
        tokens.require(
                observers == votes.observers(),
                "the model is for " + observers + " observers, and the file has " + votes.observers()
                        + "; give the file and flags that solve was given");
        List<Double> factors = new ArrayList<>();
        while (factors.size() < 2 * observers) {
            factors.add(number(tokens));
        }
        return new Reweighing(offset, sourceOffset, List.copyOf(factors));
    }

    private static double number(Tokens tokens) throws IOException, Refusal {
        double value = tokens.number().doubleValue();
        tokens.require(Math.abs(value) <= LARGEST, "a number of the model is out of range");
        return value + 0.0;
    }

    /** The instance with each pair's weight derived from its votes: summed exactly, and rounded once. */
    Instance apply(Instance instance, Votes votes) {
        BigDecimal[] exactFactors = factors.stream().map(Exact::decimal).toArray(BigDecimal[]::new);
        BigDecimal within = Exact.decimal(offset);
        BigDecimal between = within.add(Exact.decimal(sourceOffset));
        int[] offsets = new int[votes.offsets().length];
        int[] neighbours = new int[votes.neighbours().length];
        double[] weights = new double[neighbours.length];
        int count = 0;
        for (int u = 0; u + 1 < offsets.length; u++) {
            int slot = votes.offsets()[u];
            int end = votes.offsets()[u + 1];
            while (slot < end) {
                int v = votes.neighbours()[slot];
                BigDecimal sum = votes.sources()[u] == votes.sources()[v] ? within : between;
                for (; slot < end && votes.neighbours()[slot] == v; slot++) {
                    double vote = votes.weights()[slot];
                    BigDecimal factor = exactFactors[2 * votes.observerOf()[slot] + (vote > 0 ? 0 : 1)];
                    sum = sum.add(Exact.decimal(vote).multiply(factor));
                }
                neighbours[count] = v;
                weights[count] = sum.doubleValue();
                count += weights[count] == 0 ? 0 : 1;
            }
            offsets[u + 1] = count;
        }
        return new Instance(
                instance.ids(),
                offsets,
                Arrays.copyOf(neighbours, count),
                Arrays.copyOf(weights, count),
                instance.mustLinks(),
                instance.cannotLinks(),
                instance.sources());
    }
}
