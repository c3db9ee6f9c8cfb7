package dev.coterie.protocol.internal.solution;

import dev.coterie.protocol.internal.observation.ObservationLimits;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The learned model that a summary's cost and bound are for. Core's {@code EvidenceModel} says what the numbers mean.
 *
 * @param usual for each observer that {@code observers} does not name
 * @param observers by name, in order
 */
public record SummaryModel(
        double unobservedPenalty, double offset, double sourceOffset, Factors usual, Map<String, Factors> observers) {
    /** What an observer's positive and negative votes are multiplied by. */
    public record Factors(double similar, double dissimilar) {
        public Factors {
            check(similar, -ObservationLimits.WEIGHT);
            check(dissimilar, -ObservationLimits.WEIGHT);
        }
    }

    public SummaryModel {
        check(unobservedPenalty, 0);
        check(offset, -ObservationLimits.WEIGHT);
        check(sourceOffset, -ObservationLimits.WEIGHT);
        observers = Collections.unmodifiableMap(new TreeMap<>(observers));
    }

    public SummaryModel withoutObservers() {
        return new SummaryModel(unobservedPenalty, offset, sourceOffset, usual, Map.of());
    }

    private static void check(double value, double least) {
        if (!(value >= least && value <= ObservationLimits.WEIGHT)) {
            throw new IllegalArgumentException("a model has the number " + value + ", which is out of range");
        }
    }
}
