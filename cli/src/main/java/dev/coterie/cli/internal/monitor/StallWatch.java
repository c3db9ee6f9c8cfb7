package dev.coterie.cli.internal.monitor;

import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.Topic;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns samples of the pipeline's offsets into its end-to-end age, and names the partitions that stand still. */
final class StallWatch {
    private static final Logger LOG = LoggerFactory.getLogger(StallWatch.class);

    /** Longer than a role takes to replace an instance that died. */
    private static final Duration NOTABLE = Duration.ofSeconds(45);

    /** With no sample for this long, what has been accepted since the last one counts as unpublished. */
    private static final Duration BLIND = Duration.ofSeconds(15);

    private record Known(long sampledAt, OptionalLong oldestUnpublished, Map<Topic, Duration> stalls) {}

    private final UnpublishedAge age = new UnpublishedAge();
    private final Map<Topic, Standstills> standstills = new HashMap<>();
    private final Set<TopicPartition> reported = new HashSet<>();
    private volatile Known known = new Known(System.nanoTime(), OptionalLong.empty(), Map.of());

    StallWatch(MeterRegistry registry) {
        Gauge.builder("coterie.unpublished.age.seconds", this::ageSeconds)
                .description("Age of the oldest accepted write that is not yet on the output topics")
                .register(registry);
        for (List<Topic> input : OffsetSampler.STAGES) {
            Topic topic = input.get(0);
            Gauge.builder(
                            "coterie.stalled.seconds",
                            () -> known.stalls()
                                    .getOrDefault(topic, Duration.ZERO)
                                    .toSeconds())
                    .description("The longest that one partition has had records waiting and none passed on")
                    .tag("topic", ConsumerGroup.reading(topic).isPresent() ? topic.suffix() : "outputs")
                    .register(registry);
        }
    }

    void check(List<StageOffsets> stages, long now) {
        Map<Topic, Duration> longest = new HashMap<>();
        Set<TopicPartition> stalled = new HashSet<>();
        for (int index = 0; index < stages.size(); index++) {
            Topic topic = OffsetSampler.STAGES.get(index).get(0);
            StageOffsets stage = stages.get(index);
            standstills
                    .computeIfAbsent(topic, unused -> new Standstills())
                    .update(stage.passed(), stage.ends(), now)
                    .forEach((partition, duration) -> {
                        longest.merge(topic, duration, (one, other) -> one.compareTo(other) > 0 ? one : other);
                        if (duration.compareTo(NOTABLE) >= 0 && stalled.add(partition) && reported.add(partition)) {
                            LOG.warn(
                                    "{} has stood still at offset {} of {} for {} s: {}",
                                    partition,
                                    stage.passed().get(partition),
                                    stage.ends().get(partition),
                                    duration.toSeconds(),
                                    remedy(topic));
                        }
                    });
        }
        reported.stream()
                .filter(partition -> !stalled.contains(partition))
                .forEach(partition -> LOG.warn("{} moves again", partition));
        reported.retainAll(stalled);
        known = new Known(now, age.oldest(stages, now), longest);
    }

    private double ageSeconds() {
        Known last = known;
        long now = System.nanoTime();
        long since = last.oldestUnpublished().orElse(now - last.sampledAt() > BLIND.toNanos() ? last.sampledAt() : now);
        return Duration.ofNanos(now - since).toMillis() / 1e3;
    }

    private static String remedy(Topic topic) {
        String role = ConsumerGroup.reading(topic)
                .map(group -> switch (group) {
                    case INGEST -> "ingest";
                    case SOLVER -> "solver";
                    case PUBLISHER -> "api";
                })
                .orElse("api");
        return "check that the " + role
                + " role runs and read its log, or run 'coterie repair' to look for a hung transaction";
    }
}
