package dev.coterie.ingest.internal.votes;

/**
 * How far graphs may grow. An observation that would pass a limit is rejected whole. Replacing, retracting and
 * deleting what is there always works.
 *
 * @param stateBytes for all graphs of the instance together, by the estimate of {@link StateSize}
 */
public record GraphLimits(int graphsPerPartition, int items, int pairs, int observersPerPair, long stateBytes) {
    public static final GraphLimits DEFAULTS = new GraphLimits(10_000, 10_000_000, 50_000_000, 1_000, Long.MAX_VALUE);

    /** With the longest names, the record of a pair that has so many votes still fits Kafka's default megabyte. */
    private static final int MOST_OBSERVERS = 3_000;

    /** One hash table indexes a graph's pairs. */
    private static final int MOST_PAIRS = 500_000_000;

    public GraphLimits {
        check("graphs", graphsPerPartition, Integer.MAX_VALUE);
        check("items", items, Integer.MAX_VALUE);
        check("pairs", pairs, MOST_PAIRS);
        check("observers", observersPerPair, MOST_OBSERVERS);
        check("the bytes of all graphs", stateBytes, Long.MAX_VALUE);
    }

    private static void check(String what, long limit, long most) {
        if (limit < 1 || limit > most) {
            throw new IllegalArgumentException("The limit on " + what + " is " + limit + ": give 1 to " + most);
        }
    }
}
