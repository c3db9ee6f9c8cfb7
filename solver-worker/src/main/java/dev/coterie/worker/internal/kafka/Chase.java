package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.kafka.Topic;

/**
 * Follows a reader's progress toward the moving end of a compacted partition. Times are epoch milliseconds, since a
 * steady clock may stop while the machine sleeps.
 *
 * <p>A lap ends when the reader passes an end that it was told of. A key overwritten during a lap may have been
 * compacted away ahead of the reader, so it has caught up only after a short lap, or one no shorter than the last.
 */
final class Chase {
    private static final long SHORT_LAP_MILLIS = 5000;

    /** Half, since the clocks of brokers and workers differ. */
    private static final long LONGEST_LAG_MILLIS = Topic.TOMBSTONE_RETENTION.toMillis() / 2;

    private static final long NO_TARGET = -1;

    /** Every tombstone from before this moment has been read, or concerns nothing that was. */
    private long currentAt;

    private long target = NO_TARGET;
    private long targetSeenAt;
    private long lastLap = Long.MAX_VALUE;
    private boolean caughtUp;

    Chase(long now) {
        currentAt = now;
        targetSeenAt = now - 1;
    }

    /** Tells of an end, which was asked for at the given time. */
    void sight(long end, long askedAt) {
        if (target == NO_TARGET && askedAt > targetSeenAt) {
            target = end;
            targetSeenAt = askedAt;
        }
    }

    void advance(long position, long now) {
        if (target != NO_TARGET && position >= target) {
            long lap = now - targetSeenAt;
            caughtUp |= lap <= SHORT_LAP_MILLIS || lap >= lastLap;
            lastLap = lap;
            currentAt = targetSeenAt;
            target = NO_TARGET;
        }
    }

    boolean caughtUp() {
        return caughtUp;
    }

    /** Whether tombstones may have expired unread, so that only reading from the start gives the right graphs. */
    boolean lapped(long now) {
        return now - currentAt > LONGEST_LAG_MILLIS;
    }
}
