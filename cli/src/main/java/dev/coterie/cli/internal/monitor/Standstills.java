package dev.coterie.cli.internal.monitor;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** Times how long each partition's offset has stood still short of its end. */
final class Standstills {
    private record Standing(long offset, long since) {}

    private Map<TopicPartition, Standing> standing = Map.of();

    /** Takes a sample, with its time in nanoseconds. A partition that is at its end is not in the result. */
    Map<TopicPartition, Duration> update(Map<TopicPartition, Long> offsets, Map<TopicPartition, Long> ends, long now) {
        Map<TopicPartition, Standing> next = new HashMap<>();
        Map<TopicPartition, Duration> durations = new HashMap<>();
        offsets.forEach((partition, offset) -> {
            if (offset < ends.getOrDefault(partition, 0L)) {
                Standing before = standing.get(partition);
                Standing current = before != null && before.offset() == offset ? before : new Standing(offset, now);
                next.put(partition, current);
                durations.put(partition, Duration.ofNanos(now - current.since()));
            }
        });
        standing = next;
        return durations;
    }
}
