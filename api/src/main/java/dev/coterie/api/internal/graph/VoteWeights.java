package dev.coterie.api.internal.graph;

import dev.coterie.protocol.internal.observation.Vote;

/** A vote as one number, in which a constraint is an infinite weight. */
public final class VoteWeights {
    private VoteWeights() {}

    public static double of(Vote vote) {
        return switch (vote.kind()) {
            case WEIGHT -> vote.weight();
            case MUST_LINK -> Double.POSITIVE_INFINITY;
            case CANNOT_LINK -> Double.NEGATIVE_INFINITY;
        };
    }

    static Vote vote(String observer, double weight) {
        if (Double.isFinite(weight)) {
            return Vote.of(observer, weight);
        }
        return weight > 0 ? Vote.mustLink(observer) : Vote.cannotLink(observer);
    }
}
