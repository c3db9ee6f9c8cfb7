package dev.coterie.worker.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.kafka.Topic;
import org.junit.jupiter.api.Test;

class ChaseTest {
    private final Chase chase = new Chase(1000);

    @Test
    void anEndFromBeforeTheAssignmentDoesNotCount() {
        chase.sight(0, 999);
        chase.advance(0, 1001);

        assertThat(chase.caughtUp()).isFalse();
    }

    @Test
    void aLongReadIsFollowedByAnotherToTheNewEnd() {
        chase.sight(500, 1000);
        chase.advance(500, 61_000);
        chase.sight(600, 60_500);
        chase.advance(599, 62_000);
        assertThat(chase.caughtUp()).isFalse();

        chase.advance(600, 62_001);
        assertThat(chase.caughtUp()).isTrue();
    }

    @Test
    void aReaderMustRebuildBeforeTombstonesThatItHasNotReadExpire() {
        long day = Topic.TOMBSTONE_RETENTION.toMillis();
        chase.sight(500, day);
        chase.advance(499, day);
        assertThat(chase.lapped(day)).isTrue();

        chase.advance(500, day);
        assertThat(chase.lapped(day)).isFalse();
    }
}
