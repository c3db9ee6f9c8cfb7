package dev.coterie.core.internal.learn;

/**
 * What an observer's votes are multiplied by. A factor near 0 ignores the observer, and a negative one reverses them.
 *
 * @param similar the factor for a positive vote
 * @param dissimilar the factor for a negative vote
 */
public record ObserverWeights(double similar, double dissimilar) {
    public static final ObserverWeights AS_GIVEN = new ObserverWeights(1, 1);

    public ObserverWeights {
        similar = EvidenceModel.checked("factor for similar votes", similar);
        dissimilar = EvidenceModel.checked("factor for dissimilar votes", dissimilar);
    }

    public double factor(double vote) {
        return vote > 0 ? similar : dissimilar;
    }
}
