package dev.coterie.worker.internal.round;

/** How soon a worker needs its next step, if no change arrives. The most urgent comes last. */
public enum StepUrgency {
    NONE(500),
    /** Only a checkpoint or a run of learning is still to come. */
    TIMER(500),
    /** Changes wait for their round, or longer solves are running. */
    SOLVING(10),
    /** A round waits for its first answers. */
    ROUND(2);

    private final long pauseMillis;

    StepUrgency(long pauseMillis) {
        this.pauseMillis = pauseMillis;
    }

    public long pauseMillis() {
        return pauseMillis;
    }

    public StepUrgency max(StepUrgency other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
