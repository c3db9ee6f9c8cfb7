package dev.coterie.protocol.internal.solution;

import org.jspecify.annotations.Nullable;

/**
 * How good a version is, and on which snapshot of its graph.
 *
 * @param pairs the pairs whose votes do not sum to 0
 * @param constraints the must-links and cannot-links, a pair with both counting twice
 * @param conflicts the must-links that are dropped because they contradict a cannot-link
 * @param failure why the status is {@code FAILED}, or why some of the graph is not being solved
 * @param offset the snapshot holds the records of its {@code pairs} partition below this offset
 * @param timestamp when the snapshot was taken, in epoch milliseconds
 * @param unobservedPenalty the penalty under which the cost and the bound hold
 * @param exact whether the bound holds for votes summed as decimals. In format 1 it holds for their binary sums
 * @param model what the votes were weighed by, or null for a graph that does not learn
 */
public record Summary(
        long items,
        long pairs,
        long constraints,
        long conflicts,
        long clusters,
        double cost,
        double lowerBound,
        Status status,
        @Nullable String failure,
        Work work,
        long offset,
        long timestamp,
        double unobservedPenalty,
        boolean exact,
        @Nullable SummaryModel model) {

    /** A summary with an exact bound, for the votes as they were given. */
    public Summary(
            long items,
            long pairs,
            long constraints,
            long conflicts,
            long clusters,
            double cost,
            double lowerBound,
            Status status,
            @Nullable String failure,
            Work work,
            long offset,
            long timestamp,
            double unobservedPenalty) {
        this(
                items,
                pairs,
                constraints,
                conflicts,
                clusters,
                cost,
                lowerBound,
                status,
                failure,
                work,
                offset,
                timestamp,
                unobservedPenalty,
                true,
                null);
    }

    public Summary withExact(boolean value) {
        return with(lowerBound, status, failure, work, offset, value, model);
    }

    /** The same figures as those of a learned model, whose penalty it takes. Null stands for the votes as given. */
    public Summary withModel(@Nullable SummaryModel value) {
        return with(lowerBound, status, failure, work, offset, exact, value);
    }

    /** The same clustering with nothing proven, for a snapshot that may have changed. */
    public Summary unbounded(long snapshotOffset, @Nullable String reason) {
        return with(0, Status.BOUNDED, reason, Work.NONE, snapshotOffset, true, model);
    }

    private Summary with(
            double bound,
            Status newStatus,
            @Nullable String reason,
            Work done,
            long snapshotOffset,
            boolean isExact,
            @Nullable SummaryModel learned) {
        double penalty = learned == null ? unobservedPenalty : learned.unobservedPenalty();
        return new Summary(
                items,
                pairs,
                constraints,
                conflicts,
                clusters,
                cost,
                bound,
                newStatus,
                reason,
                done,
                snapshotOffset,
                timestamp,
                penalty,
                isExact,
                learned);
    }

    /** Stored by name. */
    public enum Status {
        OPTIMAL,
        BOUNDED,
        FAILED
    }

    /**
     * The solving that went into a version. Times and steps add up over components; the rest is of the largest solve.
     *
     * @param lambda the ALM's last λ, or 0 when it did not run
     * @param answerStage the stage that found the clustering, or null when nothing was solved
     * @param boundStage the stage that found the bound, or null when nothing was solved
     * @param warm whether the solve started from an earlier clustering
     */
    public record Work(
            long solveMillis,
            double lambda,
            long almIterations,
            @Nullable String answerStage,
            @Nullable String boundStage,
            boolean warm) {
        public static final Work NONE = new Work(0, 0, 0, null, null, false);
    }
}
