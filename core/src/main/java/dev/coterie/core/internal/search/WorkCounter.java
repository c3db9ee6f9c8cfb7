package dev.coterie.core.internal.search;

import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.DeadlineExpiredException;

/** Counts one thread's work, in units of about a nanosecond, and unwinds the search when the deadline passes. */
final class WorkCounter {
    private static final long CHECK_INTERVAL = 500_000;

    private final Deadline deadline;
    private long spent;
    private long nextCheck = CHECK_INTERVAL;

    WorkCounter(Deadline deadline) {
        this.deadline = deadline;
    }

    long spent() {
        return spent;
    }

    /**
     * Counts work. Call it only where the clustering at hand is whole, since it may throw
     * {@link DeadlineExpiredException}.
     */
    void spend(long work) {
        spent += work;
        if (spent >= nextCheck) {
            nextCheck = spent + CHECK_INTERVAL;
            if (deadline.expired()) {
                throw new DeadlineExpiredException();
            }
        }
    }
}
