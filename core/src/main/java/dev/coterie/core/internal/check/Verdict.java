package dev.coterie.core.internal.check;

import org.jspecify.annotations.Nullable;

/**
 * What the checker derived for itself.
 *
 * @param unobservedPenalty the penalty under which all this holds, as the certificate states the problem
 * @param reweighing likewise the weights, or null if they are the votes as given
 */
public record Verdict(
        double cost,
        double bound,
        boolean optimal,
        double unobservedPenalty,
        @Nullable Reweighing reweighing) {
    public Verdict(double cost, double bound, boolean optimal, double unobservedPenalty) {
        this(cost, bound, optimal, unobservedPenalty, null);
    }
}
