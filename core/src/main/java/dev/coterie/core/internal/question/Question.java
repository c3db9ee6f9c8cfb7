package dev.coterie.core.internal.question;

/**
 * A pair worth asking about.
 *
 * @param score the expected number of items that are misplaced because of the doubt
 */
public record Question(int a, int b, Doubt doubt, double score) {
    /** The change to the clustering that an answer would speak for or against. */
    public enum Doubt {
        /** The clusters of the two items may be one. */
        MERGE,
        /** Their cluster may be two, with one of the items in each. */
        SPLIT,
        /** The first item may not belong in the cluster that it shares with the second. */
        MEMBERSHIP
    }
}
