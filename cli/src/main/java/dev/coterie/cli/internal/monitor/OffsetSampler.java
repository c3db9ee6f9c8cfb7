package dev.coterie.cli.internal.monitor;

import static dev.coterie.protocol.internal.kafka.KafkaCalls.await;

import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Asks Kafka how far each stage of the pipeline has come. Used by one thread. */
final class OffsetSampler implements AutoCloseable {
    /** The input of each stage. The last is that of the users' consumers, who can read up to the last stable offset. */
    static final List<List<Topic>> STAGES = List.of(
            List.of(Topic.OBSERVATIONS),
            List.of(Topic.REPARTITION),
            List.of(Topic.PAIRS),
            List.of(Topic.SOLUTIONS),
            List.of(Topic.ASSIGNMENTS, Topic.CLUSTER_EVENTS, Topic.CLUSTERINGS));

    private static final Duration PROBE = Duration.ofSeconds(1);

    /** The stages, and the last stable offsets and high watermarks of all partitions. */
    record Sample(List<StageOffsets> stages, Map<TopicPartition, Long> stable, Map<TopicPartition, Long> ends) {}

    private final TopicAdmin topics;
    private final Consumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Long> passed = new HashMap<>();

    /** The partitions whose passed offset is known to hold a record. */
    private final Set<TopicPartition> atRecord = new HashSet<>();

    OffsetSampler(TopicAdmin topics) {
        this.topics = topics;
        consumer = topics.kafka()
                .consumer(Map.of(
                        ConsumerConfig.CLIENT_ID_CONFIG,
                        "coterie-monitor",
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        1,
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                        64 << 10,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        10));
    }

    /** {@code others} are further partitions, of which only the two ends are wanted. */
    Sample take(Map<Topic, TopicDescription> described, List<TopicPartition> others) {
        Set<TopicPartition> moved = readCommits();
        List<TopicPartition> all = new ArrayList<>(TopicAdmin.partitionsOf(described.values()));
        all.addAll(others);
        Map<TopicPartition, Long> ends = topics.ends(all, IsolationLevel.READ_UNCOMMITTED);
        Map<TopicPartition, Long> stable = topics.ends(all, IsolationLevel.READ_COMMITTED);

        List<StageOffsets> stages = new ArrayList<>();
        for (List<Topic> input : STAGES) {
            List<TopicPartition> partitions = TopicAdmin.partitionsOf(input.stream()
                    .flatMap(topic -> Stream.ofNullable(described.get(topic)))
                    .toList());
            boolean read = ConsumerGroup.reading(input.get(0)).isPresent();
            if (read) {
                skipGaps(partitions.stream().filter(partition -> !moved.contains(partition)), stable);
            }
            stages.add(new StageOffsets(only(partitions, read ? passed : stable), only(partitions, ends)));
        }
        return new Sample(stages, stable, ends);
    }

    /** Returns the partitions on which a group has come further. */
    private Set<TopicPartition> readCommits() {
        Set<TopicPartition> moved = new HashSet<>();
        for (ConsumerGroup group : ConsumerGroup.values()) {
            await(topics.admin()
                            .listConsumerGroupOffsets(group.id(topics.kafka()))
                            .partitionsToOffsetAndMetadata())
                    .forEach((partition, commit) -> {
                        if (commit != null && commit.offset() > passed.getOrDefault(partition, 0L)) {
                            passed.put(partition, commit.offset());
                            moved.add(partition);
                        }
                    });
        }
        atRecord.removeAll(moved);
        return moved;
    }

    /** A group need not commit past markers and aborted records, so this looks for the next record that counts. */
    private void skipGaps(Stream<TopicPartition> resting, Map<TopicPartition, Long> stable) {
        Set<TopicPartition> unknown = resting.filter(partition -> !atRecord.contains(partition)
                        && passed.getOrDefault(partition, 0L) < stable.getOrDefault(partition, 0L))
                .collect(Collectors.toSet());
        consumer.assign(unknown);
        unknown.forEach(partition -> consumer.seek(partition, passed.getOrDefault(partition, 0L)));
        for (long start = System.nanoTime(); !unknown.isEmpty() && System.nanoTime() - start < PROBE.toNanos(); ) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                passed.put(partition, record.offset());
                atRecord.add(partition);
                unknown.remove(partition);
            }
            unknown.forEach(partition -> passed.put(partition, consumer.position(partition)));
            unknown.removeIf(partition -> passed.getOrDefault(partition, 0L) >= stable.getOrDefault(partition, 0L));
            consumer.assign(unknown);
        }
        consumer.unsubscribe();
    }

    private static Map<TopicPartition, Long> only(List<TopicPartition> partitions, Map<TopicPartition, Long> offsets) {
        return partitions.stream()
                .collect(Collectors.toMap(partition -> partition, partition -> offsets.getOrDefault(partition, 0L)));
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
