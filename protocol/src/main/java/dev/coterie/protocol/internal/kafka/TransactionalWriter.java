package dev.coterie.protocol.internal.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Writes records together with a group's offsets, or else nothing. After a failure it must be closed and replaced.
 *
 * <p>It is fenced twice. Creating one ends the open transaction of any earlier writer with the same transactional id.
 * But whoever comes last wins that way, so each transaction also commits offsets in the name of a group member, which
 * the broker refuses once that member has been evicted.
 */
public final class TransactionalWriter implements AutoCloseable {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(50);

    /** Kafka registers a client's metrics under its id, which must therefore be unique within the JVM. */
    private static final AtomicInteger CLIENTS = new AtomicInteger();

    private final Producer<byte[], byte[]> producer;
    private final KafkaClientMetrics clientMetrics;
    private final Supplier<ConsumerGroupMetadata> membership;

    /**
     * @param name the transactional id, without the prefix
     * @param tuning further properties of the producer
     */
    public TransactionalWriter(
            KafkaSettings kafka,
            String name,
            Map<String, ?> tuning,
            Supplier<ConsumerGroupMetadata> membership,
            MeterRegistry registry) {
        this.membership = membership;
        Map<String, Object> config = new HashMap<>(tuning);
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, kafka.id(name));
        config.putIfAbsent(ProducerConfig.CLIENT_ID_CONFIG, "coterie-" + name + "-" + CLIENTS.incrementAndGet());
        producer = kafka.producer(config);
        clientMetrics = new KafkaClientMetrics(producer);
        try {
            producer.initTransactions();
        } catch (KafkaException e) {
            close();
            throw e;
        }
        clientMetrics.bindTo(registry);
    }

    /**
     * Commits one transaction, and returns the offsets of its records.
     *
     * @param attempts more than 1 helps if another thread renews the membership: a rebalance voids the one that a
     *     transaction began with, even if the member keeps its partitions
     */
    public List<Long> commit(
            List<ProducerRecord<byte[], byte[]>> records,
            Map<TopicPartition, OffsetAndMetadata> offsets,
            int attempts) {
        for (int attempt = 1; ; attempt++) {
            List<Future<RecordMetadata>> sent = new ArrayList<>();
            try {
                producer.beginTransaction();
                records.forEach(record -> sent.add(producer.send(record)));
                producer.sendOffsetsToTransaction(offsets, membership.get());
            } catch (KafkaException e) {
                if (attempt == attempts) {
                    throw e;
                }
                // This throws if the producer is fenced.
                producer.abortTransaction();
                KafkaCalls.pause(FIRST_PAUSE.multipliedBy(1L << (attempt - 1)));
                continue;
            }
            // When this fails the outcome is unknown, and only reading from Kafka again can tell.
            producer.commitTransaction();
            return sent.stream()
                    .map(record -> KafkaCalls.await(record).offset())
                    .toList();
        }
    }

    /** Roughly what a record adds to a transaction. */
    public static int bytes(ProducerRecord<byte[], byte[]> record) {
        return 64 + record.key().length + (record.value() == null ? 0 : record.value().length);
    }

    @Override
    public void close() {
        // The interrupt that ends a writer's thread would also cut its closing short.
        boolean unused = Thread.interrupted();
        clientMetrics.close();
        producer.close(Duration.ZERO);
    }
}
