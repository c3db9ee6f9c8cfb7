package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How votes become the weights that are solved. Immutable.
 *
 * <p>A pair with votes weighs their sum, each times its observer's factor, plus the offsets. The sum is exact in the
 * {@link Decimals} that the numbers stand for, and is rounded once. A pair that weighs 0 is unobserved.
 *
 * @param offset added to each pair that has a vote
 * @param sourceOffset also added where the two items' sources differ, and either is duplicate-free
 * @param defaultWeights for each observer that {@code observers} does not name
 * @param observers by name, in order. The anonymous observer's name is empty
 */
public record EvidenceModel(
        double unobservedPenalty,
        double offset,
        double sourceOffset,
        ObserverWeights defaultWeights,
        Map<String, ObserverWeights> observers) {
    /** The votes as they stand, with no penalty. */
    public static final EvidenceModel AS_GIVEN = new EvidenceModel(0, 0, 0, ObserverWeights.AS_GIVEN, Map.of());

    private static final double LARGEST = 1e12;

    public EvidenceModel {
        if (!(unobservedPenalty >= 0)) {
            throw new IllegalArgumentException("The unobserved penalty is " + unobservedPenalty + ": give 0 or more");
        }
        unobservedPenalty = checked("unobserved penalty", unobservedPenalty);
        offset = checked("offset", offset);
        sourceOffset = checked("offset between sources", sourceOffset);
        observers = Collections.unmodifiableMap(new TreeMap<>(observers));
    }

    static double checked(String name, double value) {
        if (!(Math.abs(value) <= LARGEST)) {
            throw new IllegalArgumentException("The " + name + " is " + value + ": give a number from -1e12 to 1e12");
        }
        return value + 0.0;
    }

    /** An estimate cut to two digits, which is all that it is good for, and short enough to read and pass on. */
    static double rounded(double estimate) {
        return new BigDecimal(Math.max(-LARGEST, Math.min(LARGEST, estimate)))
                .round(new MathContext(2))
                .doubleValue();
    }

    public ObserverWeights weightsOf(String observer) {
        return observers.getOrDefault(observer, defaultWeights);
    }

    /** The exact weight of one vote. */
    public BigDecimal weight(String observer, double vote) {
        return Decimals.of(vote).multiply(Decimals.of(weightsOf(observer).factor(vote)));
    }

    /** The weight of a pair that has a vote other than 0, from the sum of its votes' {@link #weight}s. */
    public double pairWeight(BigDecimal votes, boolean betweenSources) {
        BigDecimal sum = votes.add(Decimals.of(offset));
        return (betweenSources ? sum.add(Decimals.of(sourceOffset)) : sum).doubleValue();
    }

    /** Whether the model is more than a penalty. */
    public boolean reweighs() {
        return !withUnobservedPenalty(0).equals(AS_GIVEN);
    }

    public EvidenceModel withUnobservedPenalty(double penalty) {
        return new EvidenceModel(penalty, offset, sourceOffset, defaultWeights, observers);
    }

    EvidenceModel withOffset(double newOffset) {
        return new EvidenceModel(unobservedPenalty, newOffset, sourceOffset, defaultWeights, observers);
    }

    EvidenceModel withSourceOffset(double newOffset) {
        return new EvidenceModel(unobservedPenalty, offset, newOffset, defaultWeights, observers);
    }

    EvidenceModel withWeights(ObserverWeights newDefault, Map<String, ObserverWeights> newObservers) {
        return new EvidenceModel(unobservedPenalty, offset, sourceOffset, newDefault, newObservers);
    }
}
