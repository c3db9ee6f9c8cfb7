package dev.coterie.cli.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AcknowledgedOffsetsTest {
    @Test
    void theRecordsOfOtherProducersInBetweenAreNotOurs() {
        AcknowledgedOffsets offsets = new AcknowledgedOffsets();
        LongStream.of(2, 3, 4, 6, 9, 10).forEach(offset -> offsets.add(1, offset));

        assertThat(LongStream.range(0, 12).filter(offset -> offsets.contains(1, offset)))
                .containsExactly(2L, 3L, 4L, 6L, 9L, 10L);
        assertThat(offsets.contains(0, 2)).isFalse();
    }
}
