package dev.coterie.cli.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pipeline of three stages and two partitions, in which a write comes to each partition in every tick. */
class UnpublishedAgeTest {
    private static final int STAGES = 3;

    private final UnpublishedAge age = new UnpublishedAge();

    /** The ends of each stage's input, and last the output's. */
    private final long[][] ends = new long[STAGES + 1][2];

    private long now;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void oneStalledPartitionHoldsTheTimeWhileAllElseFlows(int stalledStage) {
        for (int tick = 0; tick < 10; tick++) {
            assertThat(tick(true, -1).orElse(now)).isGreaterThanOrEqualTo(now - STAGES);
        }
        long stalledAt = now + 1;
        for (int tick = 0; tick < 1000; tick++) {
            assertThat(tick(true, stalledStage).orElseThrow()).isBetween(stalledAt - STAGES, stalledAt);
        }
        for (int tick = 0; tick < STAGES; tick++) {
            tick(false, -1);
        }
        assertThat(tick(false, -1)).isEmpty();
    }

    /** Each stage passes on what it was given before this tick. */
    private OptionalLong tick(boolean write, int stalledStage) {
        now++;
        for (int partition = 0; partition < 2; partition++) {
            for (int stage = STAGES - 1; stage >= 0; stage--) {
                if (stage != stalledStage || partition == 0) {
                    ends[stage + 1][partition] = ends[stage][partition];
                }
            }
            ends[0][partition] += write ? 1 : 0;
        }
        List<StageOffsets> stages = new ArrayList<>();
        for (int stage = 0; stage < STAGES; stage++) {
            stages.add(new StageOffsets(offsets(ends[stage + 1]), offsets(ends[stage])));
        }
        return age.oldest(stages, now);
    }

    private static Map<TopicPartition, Long> offsets(long[] values) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        for (int partition = 0; partition < values.length; partition++) {
            offsets.put(new TopicPartition("input", partition), values[partition]);
        }
        return offsets;
    }
}
