package dev.coterie.ingest.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThrottledWarningTest {
    @Test
    void logsOnceAMinuteAndCountsWhatItSkipped() {
        List<String> lines = new ArrayList<>();
        ThrottledWarning warning = new ThrottledWarning(lines::add);

        for (long now : new long[] {0, 1, 59_999, 60_000, 120_000}) {
            warning.warn(now, () -> "at " + now);
        }

        assertThat(lines).containsExactly("at 0", "at 60000 (and 2 more since the last such line)", "at 120000");
    }
}
