package dev.coterie.cli.internal.monitor;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * How far one stage of the pipeline has come on each partition of its input.
 *
 * @param passed all that follows from the records below this offset has been written to the next stage's input
 * @param ends the high watermarks, which an open transaction cannot hold back
 */
record StageOffsets(Map<TopicPartition, Long> passed, Map<TopicPartition, Long> ends) {
    boolean hasPassed(Map<TopicPartition, Long> earlierEnds) {
        return earlierEnds.entrySet().stream().allMatch(end -> passed.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }
}
