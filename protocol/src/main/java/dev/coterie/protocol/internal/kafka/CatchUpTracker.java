package dev.coterie.protocol.internal.kafka;

import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells a reader that follows compacted partitions from their beginning when it has caught up, and when it must start
 * again. Times are epoch milliseconds, since a steady clock may stop while the machine sleeps.
 *
 * <p>The reader goes in passes, each to the end offsets that it was last told of. A key that is overwritten during a
 * pass may be compacted away ahead of the reader, so it has caught up only after a short pass, or one no shorter than
 * the last.
 */
public final class CatchUpTracker {
    private static final long SHORT_PASS_MILLIS = 5000;

    /** Half the life of a tombstone, since the clocks of brokers and readers differ. */
    private static final long LONGEST_LAG_MILLIS = Topic.TOMBSTONE_RETENTION.toMillis() / 2;

    private long currentAt;
    private Map<TopicPartition, Long> goal = Map.of();
    private long goalAskedAt;
    private long lastPass = Long.MAX_VALUE;
    private boolean caughtUp;

    public CatchUpTracker(long now) {
        currentAt = now;
        goalAskedAt = now - 1;
    }

    /** Takes end offsets, and the time at which they were asked for. */
    public void noteEnds(Map<TopicPartition, Long> ends, long askedAt) {
        if (goal.isEmpty() && askedAt > goalAskedAt) {
            goal = ends;
            goalAskedAt = askedAt;
        }
    }

    /** Takes the reader's positions, and says whether they end a pass. */
    public boolean notePositions(ToLongFunction<TopicPartition> position, long now) {
        if (goal.isEmpty() || Partitions.remaining(goal, position) > 0) {
            return false;
        }
        long pass = now - goalAskedAt;
        caughtUp |= pass <= SHORT_PASS_MILLIS || pass >= lastPass;
        lastPass = pass;
        currentAt = goalAskedAt;
        goal = Map.of();
        return true;
    }

    public boolean caughtUp() {
        return caughtUp;
    }

    /** Every tombstone from before this time has been read, or concerns nothing that was. */
    public long currentAt() {
        return currentAt;
    }

    /** Whether tombstones may have expired unread, so that only reading from the start gives the right state. */
    public boolean mayHaveMissedTombstones(long now) {
        return now - currentAt > LONGEST_LAG_MILLIS;
    }
}
