package dev.coterie.core.internal.run;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * When a solve must stop: at its time limit, or once it is cancelled. A stage may use it to stop and for nothing
 * else, so that a solve which ends in time is reproducible.
 */
public final class Deadline {
    private static final Duration LONGEST = Duration.ofDays(100 * 365);

    private final long endNanos;
    private final BooleanSupplier cancelled;

    public Deadline(Duration limit, BooleanSupplier cancelled) {
        this(System.nanoTime() + (limit.compareTo(LONGEST) < 0 ? limit : LONGEST).toNanos(), cancelled);
    }

    private Deadline(long endNanos, BooleanSupplier cancelled) {
        this.endNanos = endNanos;
        this.cancelled = cancelled;
    }

    public static Deadline after(Duration limit) {
        return new Deadline(limit, () -> false);
    }

    public static Deadline never() {
        return after(LONGEST);
    }

    /** This deadline, or sooner once the condition holds. */
    public Deadline orWhen(BooleanSupplier condition) {
        return new Deadline(endNanos, () -> condition.getAsBoolean() || cancelled.getAsBoolean());
    }

    /** Costs a clock reading: call it about once per millisecond of work. */
    public boolean expired() {
        return System.nanoTime() - endNanos >= 0 || cancelled.getAsBoolean();
    }
}
