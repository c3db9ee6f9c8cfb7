package dev.coterie.api.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteClockTest {
    private long now = 1_000_000_000;
    private final WriteClock clock = new WriteClock(() -> Instant.ofEpochMilli(now));

    @Test
    void writesInARowAreInOrderThoughTheClockStandsOrStepsBack() {
        long start = now;
        assertThat(List.of(write(clock), write(clock))).containsExactly(start, start + 1);
        now -= 500;
        assertThat(write(clock)).isEqualTo(start + 2);
    }

    @Test
    void theTimesOfAClockThatWasFarAheadAreForgotten() {
        write(clock);
        now -= 3_600_000;
        assertThat(write(clock)).isEqualTo(now);
    }

    @Test
    void aBusyServerDoesNotRunAheadOfTheClock() {
        WriteClock real = new WriteClock(InstantSource.system());
        for (int count = 0; count < 50; count++) {
            assertThat(write(real)).isLessThan(System.currentTimeMillis());
        }
    }

    private static long write(WriteClock clock) {
        long time = clock.start();
        clock.finish(time);
        return time;
    }
}
