package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * The problem that is solved under a model, with what a certificate needs to state it.
 *
 * @param evidence with the model's weights, and without its penalty
 * @param votes what the weights came from; null if the model is only a penalty
 */
public record WeighedEvidence(
        Evidence evidence, EvidenceModel model, @Nullable VoteGraph votes) {
    public static WeighedEvidence asGiven(Evidence evidence, double unobservedPenalty) {
        return new WeighedEvidence(evidence, EvidenceModel.AS_GIVEN.withUnobservedPenalty(unobservedPenalty), null);
    }

    /** Puts the model's weights in place of those of the evidence that the votes were summed into. */
    public static WeighedEvidence of(Evidence given, VoteGraph votes, EvidenceModel model) {
        if (!model.reweighs()) {
            return asGiven(given, model.unobservedPenalty());
        }
        return new WeighedEvidence(given.withGraph(votes.weigh(model)), model, votes);
    }

    public double unobservedPenalty() {
        return model.unobservedPenalty();
    }
}
