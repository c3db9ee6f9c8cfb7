package dev.coterie.protocol.internal.observation;

import java.time.Duration;
import java.time.Instant;

/**
 * How far an observation's time may lie ahead. A time in the future would outlast every correction and deletion.
 *
 * <p>The measure is this machine's clock and not the Kafka record's time, which its producer sets: a stream processor
 * that works off a backlog gives its records the old times of their inputs.
 */
public final class ClockSkew {
    public static final Duration ALLOWED = Duration.ofMinutes(5);

    private ClockSkew() {}

    /** The latest time that can be true when the clock shows {@code now}. */
    public static long horizon(long now) {
        return now + ALLOWED.toMillis();
    }

    /** Returns an observation's own time, unless it lies too far ahead. */
    public static long check(long time) {
        return check("\"timestamp\"", time, System.currentTimeMillis());
    }

    /** {@code what} names the time in the refusal. */
    public static long check(String what, long time, long now) {
        if (time > horizon(now)) {
            throw new InvalidObservationException(
                    RejectionReason.INVALID_TIMESTAMP,
                    what + " is " + Instant.ofEpochMilli(time) + ", more than " + ALLOWED.toMinutes()
                            + " minutes ahead of Coterie's clock, which shows " + Instant.ofEpochMilli(now)
                            + ": check the sender's clock, time zone and unit");
        }
        return time;
    }
}
