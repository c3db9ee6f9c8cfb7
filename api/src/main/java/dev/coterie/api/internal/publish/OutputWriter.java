package dev.coterie.api.internal.publish;

import dev.coterie.api.internal.publish.VersionRecords.Output;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.kafka.TransactionalWriter;
import dev.coterie.protocol.internal.solution.Summary;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Writes to the output topics, and counts what it has written. After any failure it is closed and replaced. */
final class OutputWriter implements AutoCloseable {
    /** What one partition may put into a transaction: little enough that its neighbours hardly wait. */
    private static final int SHARE_BYTES = 1 << 20;

    /** A crashed publisher's open transaction holds up readers of the output topics for this long. */
    private static final int TIMEOUT_MILLIS = 10_000;

    private static final Duration[] BUCKETS = LongStream.of(50, 100, 250, 500, 1_000, 2_500, 10_000, 60_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final KafkaSettings kafka;
    private final TopicLayout layout;
    private final MeterRegistry registry;
    private final TransactionalWriter writer;
    private final Timer delay;

    OutputWriter(
            KafkaSettings kafka,
            TopicLayout layout,
            String name,
            Supplier<ConsumerGroupMetadata> membership,
            MeterRegistry registry) {
        this.kafka = kafka;
        this.layout = layout;
        this.registry = registry;
        delay = Timer.builder("coterie.publish.delay")
                .description("Time from a version's snapshot until all of it is on the output topics")
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
        Map<String, ?> tuning = Map.of(
                ProducerConfig.CLIENT_ID_CONFIG, "coterie-publisher",
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TIMEOUT_MILLIS,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT_MILLIS);
        writer = new TransactionalWriter(kafka, name, tuning, membership, registry);
        List.of(Topic.CLUSTERINGS, Topic.ASSIGNMENTS, Topic.CLUSTER_EVENTS).forEach(topic -> count(topic, 0));
    }

    /** Publishes a share of each backlog, together with the offsets that hold afterwards, or else nothing. */
    void publish(Collection<UnpublishedVersions> backlogs, Supplier<Map<TopicPartition, OffsetAndMetadata>> offsets) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        Map<Topic, Integer> counts = new EnumMap<>(Topic.class);
        List<Summary> completed = new ArrayList<>();
        for (UnpublishedVersions backlog : backlogs) {
            int bytes = 0;
            for (VersionRecords head = backlog.next();
                    head != null;
                    head = bytes < SHARE_BYTES ? backlog.next() : null) {
                Output output = head.next();
                ProducerRecord<byte[], byte[]> record = output.toRecord(kafka, layout);
                records.add(record);
                bytes += TransactionalWriter.bytes(record);
                counts.merge(output.topic(), 1, Integer::sum);
                Summary summary = head.version().summary();
                if (head.finished() && summary != null) {
                    completed.add(summary);
                }
            }
        }
        // The membership is renewed only by this thread's next poll, so a second attempt could not help.
        writer.commit(records, offsets.get(), 1);
        counts.forEach(this::count);
        long now = System.currentTimeMillis();
        completed.forEach(summary -> delay.record(Duration.ofMillis(Math.max(0, now - summary.timestamp()))));
    }

    private void count(Topic topic, int records) {
        Counter.builder("coterie.published.records")
                .description("Records committed to an output topic")
                .tag("topic", topic.suffix())
                .register(registry)
                .increment(records);
    }

    @Override
    public void close() {
        writer.close();
    }
}
