package dev.coterie.protocol.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class CatchUpTrackerTest {
    private static final TopicPartition PAIRS = new TopicPartition("pairs", 0);

    private final CatchUpTracker tracker = new CatchUpTracker(1000);

    @Test
    void anEndFromBeforeTheAssignmentDoesNotCount() {
        tracker.noteEnds(Map.of(PAIRS, 0L), 999);
        tracker.notePositions(partition -> 0, 1001);

        assertThat(tracker.caughtUp()).isFalse();
    }

    @Test
    void aLongReadIsFollowedByAnotherToTheNewEnd() {
        tracker.noteEnds(Map.of(PAIRS, 500L), 1000);
        tracker.notePositions(partition -> 500, 61_000);
        tracker.noteEnds(Map.of(PAIRS, 600L), 60_500);
        tracker.notePositions(partition -> 599, 62_000);
        assertThat(tracker.caughtUp()).isFalse();

        tracker.notePositions(partition -> 600, 62_001);
        assertThat(tracker.caughtUp()).isTrue();
    }

    @Test
    void aReaderMustRebuildBeforeTombstonesThatItHasNotReadExpire() {
        long day = Topic.TOMBSTONE_RETENTION.toMillis();
        tracker.noteEnds(Map.of(PAIRS, 500L), day);
        tracker.notePositions(partition -> 499, day);
        assertThat(tracker.mayHaveMissedTombstones(day)).isTrue();

        tracker.notePositions(partition -> 500, day);
        assertThat(tracker.mayHaveMissedTombstones(day)).isFalse();
    }
}
