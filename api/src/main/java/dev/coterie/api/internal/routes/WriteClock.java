package dev.coterie.api.internal.routes;

import java.time.InstantSource;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Dates writes so that one that starts after another's answer is strictly later, also on another partition. The answer
 * waits out the write's millisecond. Counting up instead would run ahead of the clock on a busy server, and a deletion
 * from elsewhere would then miss the latest votes.
 */
final class WriteClock {
    private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long PAUSE_NANOS = LONGEST_WAIT_NANOS / 10;
    /** A clock that is set back further than this was wrong, and its times must not outlive it. */
    private static final long LONGEST_LEAD_MILLIS = TimeUnit.MINUTES.toMillis(1);

    private final InstantSource clock;
    private final AtomicLong lastAnswered = new AtomicLong();

    WriteClock(InstantSource clock) {
        this.clock = clock;
    }

    /** The time of a write that starts now, in epoch milliseconds. */
    long start() {
        long now = clock.millis();
        return Math.max(now, lastAnswered.updateAndGet(last -> last - now > LONGEST_LEAD_MILLIS ? 0 : last) + 1);
    }

    /** To be called before the write is answered, whether it succeeded or not. */
    void finish(long time) {
        long started = System.nanoTime();
        while (clock.millis() <= time && System.nanoTime() - started <= LONGEST_WAIT_NANOS) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        lastAnswered.accumulateAndGet(time, Math::max);
    }
}
