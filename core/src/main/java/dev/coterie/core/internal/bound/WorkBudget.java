package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.run.Deadline;

/** Counts work against what has been granted. Work beyond one grant is owed to the next. */
final class WorkBudget {
    private static final long WORK_BETWEEN_CLOCK_READINGS = 200_000;

    /** The package counts steps, which were measured at this many of a stage's units. */
    private static final double UNITS_PER_STEP = 1.6;

    private final Deadline deadline;
    private long spent;
    private long granted;
    private long nextReading;
    private boolean expired;

    WorkBudget(Deadline deadline) {
        this.deadline = deadline;
    }

    void grant(long work) {
        granted = Math.min(granted, spent) + (long) Math.ceil(work / UNITS_PER_STEP);
        nextReading = spent;
    }

    void spend(long work) {
        spent += work;
    }

    long spent() {
        return spent;
    }

    /** Whether the deadline has passed. Cheap enough for inner loops. */
    boolean expired() {
        if (!expired && spent >= nextReading) {
            nextReading = spent + WORK_BETWEEN_CLOCK_READINGS;
            expired = deadline.expired();
        }
        return expired;
    }

    boolean hasWorkLeft() {
        return spent < granted && !expired();
    }
}
