package dev.coterie.api.internal.publish;

import dev.coterie.api.internal.publish.Publication.Output;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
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
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** One transactional producer. After any failure it is closed and replaced, which aborts what it left open. */
final class Transactions implements AutoCloseable {
    /** What one partition may put into a transaction: little enough that its neighbours hardly wait. */
    private static final int SHARE_BYTES = 1 << 20;

    private static final int RECORD_OVERHEAD = 64;
    /** A crashed publisher's open transaction holds up readers of the output topics for this long. */
    private static final int TIMEOUT_MILLIS = 10_000;

    private static final Duration[] BUCKETS = LongStream.of(50, 100, 250, 500, 1_000, 2_500, 10_000, 60_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final KafkaSettings kafka;
    private final TopicLayout layout;
    private final MeterRegistry registry;
    private final Producer<byte[], byte[]> producer;
    private final KafkaClientMetrics clientMetrics;
    private final Timer delay;
    private final Map<Topic, Integer> sent = new EnumMap<>(Topic.class);
    private final List<Summary> completed = new ArrayList<>();

    Transactions(KafkaSettings kafka, TopicLayout layout, String id, MeterRegistry registry) {
        this.kafka = kafka;
        this.layout = layout;
        this.registry = registry;
        delay = Timer.builder("coterie.publish.delay")
                .description("Time from a version's snapshot until all of it is on the output topics")
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
        producer = kafka.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG, id,
                ProducerConfig.CLIENT_ID_CONFIG, "coterie-publisher",
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TIMEOUT_MILLIS,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT_MILLIS,
                // A transaction that follows closely on another is refused at first, and waits this long.
                ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 10));
        try {
            producer.initTransactions();
        } catch (KafkaException e) {
            producer.close(Duration.ZERO);
            throw e;
        }
        clientMetrics = new KafkaClientMetrics(producer);
        clientMetrics.bindTo(registry);
        List.of(Topic.CLUSTERINGS, Topic.ASSIGNMENTS, Topic.CLUSTER_EVENTS).forEach(topic -> count(topic, 0));
    }

    /** Publishes a share of each backlog, together with the offsets that hold afterwards, or else nothing. */
    void publish(
            Collection<Backlog> backlogs,
            Supplier<Map<TopicPartition, OffsetAndMetadata>> offsets,
            ConsumerGroupMetadata group) {
        producer.beginTransaction();
        backlogs.forEach(this::sendShare);
        producer.sendOffsetsToTransaction(offsets.get(), group);
        producer.commitTransaction();
        sent.forEach(this::count);
        sent.clear();
        long now = System.currentTimeMillis();
        completed.forEach(summary -> delay.record(Duration.ofMillis(Math.max(0, now - summary.timestamp()))));
        completed.clear();
    }

    private void sendShare(Backlog backlog) {
        int bytes = 0;
        for (Publication head = backlog.head(); head != null && bytes < SHARE_BYTES; head = backlog.head()) {
            Version version = head.version();
            bytes += send(head.next());
            if (head.finished() && version.summary() != null) {
                completed.add(version.summary());
            }
        }
    }

    private int send(Output output) {
        ProducerRecord<byte[], byte[]> record = output.toRecord(kafka, layout);
        // A send that fails makes the commit fail.
        var unused = producer.send(record);
        sent.merge(output.topic(), 1, Integer::sum);
        return RECORD_OVERHEAD + record.key().length + (record.value() == null ? 0 : record.value().length);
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
        clientMetrics.close();
        producer.close(Duration.ZERO);
    }
}
