package dev.coterie.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.KafkaSetupException;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import dev.coterie.protocol.internal.observation.RejectedHeaders;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Sends observations, each graph's to one partition and with its name as the key, so that ties go by their order. For one thread. */
public final class ObservationFeed implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 45_000;

    private final KafkaSettings kafka;
    private final String topic;
    private final int partitions;
    private final Producer<byte[], byte[]> producer;
    private final AcknowledgedOffsets offsets = new AcknowledgedOffsets();
    private final AtomicLong acknowledged = new AtomicLong();
    private volatile @Nullable Exception failure;
    private long clock;

    public ObservationFeed(KafkaSettings kafka, TopicLayout layout) {
        this.kafka = kafka;
        topic = kafka.topic(Topic.OBSERVATIONS);
        partitions = layout.partitions(Topic.OBSERVATIONS);
        producer = kafka.producer(Map.of(
                ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_MILLIS,
                // Kafka refuses a delivery timeout below this one, which the operator may have raised.
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 30_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS));
    }

    /** Queues an observation. Throws {@link KafkaSetupException} if an earlier one could not be delivered. */
    public void send(Observation observation) {
        throwIfFailed();
        // Record times order the votes, so they must not follow the system clock backwards.
        clock = Math.max(clock, System.currentTimeMillis());
        int partition = Partitions.of(observation.graph(), partitions);
        var unused = producer.send(
                new ProducerRecord<>(
                        topic,
                        partition,
                        clock,
                        observation.graph().getBytes(UTF_8),
                        ObservationWriter.toJson(observation)),
                (place, problem) -> {
                    if (problem == null) {
                        offsets.add(partition, place.offset());
                        acknowledged.incrementAndGet();
                    } else {
                        failure = problem;
                    }
                });
    }

    /** Returns once Kafka has everything. */
    public void flush() {
        producer.flush();
        throwIfFailed();
    }

    /** How many observations Kafka has. Safe to ask from any thread. */
    long acknowledged() {
        return acknowledged.get();
    }

    /** Whether a rejected record was sent by this feed, and acknowledged. */
    boolean sent(ConsumerRecord<byte[], byte[]> rejected) {
        String partition = PartitionReader.header(rejected, RejectedHeaders.PARTITION);
        String offset = PartitionReader.header(rejected, RejectedHeaders.OFFSET);
        return !partition.isEmpty()
                && !offset.isEmpty()
                && offsets.contains(Integer.parseInt(partition), Long.parseLong(offset));
    }

    /** Drops what has not been flushed. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void throwIfFailed() {
        Exception problem = failure;
        if (problem != null) {
            throw new KafkaSetupException(
                    KafkaCalls.explain(kafka, new KafkaException(problem)).getMessage() + ". It has "
                            + acknowledged.get() + " observations, and sending them again is harmless",
                    problem);
        }
    }
}
