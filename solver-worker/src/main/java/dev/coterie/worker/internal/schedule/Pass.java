package dev.coterie.worker.internal.schedule;

import java.time.Duration;
import java.util.Locale;

/**
 * How hard a component is tried. Each pass has threads of its own, so a long solve never queues before a short one.
 *
 * <pre>
 *   changed -> QUICK or LARGE -> SHORT -> FULL -> SPARE, a few times -> rest
 * </pre>
 *
 * A component leaves as soon as it is proven. One that has outlasted SHORT skips it from then on.
 */
public enum Pass {
    /** The first answer for small components, in batches. A round waits for it. */
    QUICK,
    /** The first answer for one large component. A round waits for it for at most one interval. */
    LARGE,
    /** A fraction of the time limit, shared by the graph's open components. */
    SHORT,
    /** The time limit, shared likewise. Markers wait for it. */
    FULL,
    /** The time limit again with another seed, for as long as no graph needs SHORT or FULL. */
    SPARE;

    private static final Duration QUICK_BATCH = Duration.ofMillis(100);
    private static final Duration LARGE_LEAST = Duration.ofMillis(100);
    private static final long LARGE_NANOS_PER_SLOT = 500;
    private static final Duration SHORT_MOST = Duration.ofMillis(500);

    /** The name in metrics. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean first() {
        return this == QUICK || this == LARGE;
    }

    /** The time for one batch, whose components have this size in all. */
    Duration budget(Duration timeLimit, long size) {
        Duration wanted = switch (this) {
            case QUICK -> QUICK_BATCH;
            case LARGE -> LARGE_LEAST.plusNanos(size * LARGE_NANOS_PER_SLOT);
            case SHORT -> SHORT_MOST;
            case FULL, SPARE -> timeLimit;
        };
        return wanted.compareTo(timeLimit) < 0 ? wanted : timeLimit;
    }
}
