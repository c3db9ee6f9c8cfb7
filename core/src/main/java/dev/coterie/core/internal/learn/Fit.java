package dev.coterie.core.internal.learn;

/**
 * A model, the clustering that a quick search finds under it, and how well that explains the evidence.
 *
 * @param labels normalized, and read only
 * @param score the nats by which the clustering shortens the description of the evidence, against all items alone
 */
public record Fit(EvidenceModel model, int[] labels, double score) {
    /** Odds of 20 to 1, which is what decides on a small graph. */
    private static final double LEAST_MARGIN = 3;

    /** No real evidence follows the model, so on a large graph a difference that is small beside the whole is noise. */
    private static final double RELATIVE_MARGIN = 0.02;

    /** Compares two fits to the same evidence. */
    public boolean clearlyBetterThan(Fit other) {
        return score - other.score > LEAST_MARGIN + RELATIVE_MARGIN * (Math.abs(score) + labels.length);
    }
}
