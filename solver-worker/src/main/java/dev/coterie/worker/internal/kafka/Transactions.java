package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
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
 * Writes to one {@code solutions} partition, fenced twice.
 *
 * <p>The transactional id belongs to the partition, so a new owner ends its predecessor's open transaction before it
 * reads the log. But whoever initialises last wins, so each transaction also commits the group's offset, which the
 * broker refuses to a member that has been evicted.
 */
final class Transactions implements AutoCloseable {
    /** Keeps a transaction far from its timeout, however large a version is. */
    private static final int TRANSACTION_BYTES = 8 << 20;

    private static final int RECORD_OVERHEAD = 200;
    private static final int ATTEMPTS = 8;
    private static final long FIRST_PAUSE_MILLIS = 50;

    private final TopicPartition pairs;
    private final Supplier<ConsumerGroupMetadata> membership;
    private final Producer<byte[], byte[]> producer;
    private final KafkaClientMetrics clientMetrics;

    Transactions(
            KafkaSettings kafka, int partition, Supplier<ConsumerGroupMetadata> membership, MeterRegistry registry) {
        this.pairs = new TopicPartition(kafka.topic(Topic.PAIRS), partition);
        this.membership = membership;
        producer = kafka.producer(Map.of(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                kafka.id("solver-" + partition),
                ProducerConfig.CLIENT_ID_CONFIG,
                ClientIds.next("solver-" + partition),
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4",
                ProducerConfig.LINGER_MS_CONFIG,
                0));
        clientMetrics = new KafkaClientMetrics(producer);
        clientMetrics.bindTo(registry);
    }

    void fencePredecessors() {
        producer.initTransactions();
    }

    /** Commits the group's offset alone. */
    void commit(long offset) throws InterruptedException {
        commitWithRetries(List.of(), offset);
    }

    /** Commits the records in order, in as many transactions as they need, and returns their offsets. */
    List<Long> commit(List<ProducerRecord<byte[], byte[]>> records, long offset) throws InterruptedException {
        List<Long> offsets = new ArrayList<>();
        long bytes = 0;
        for (int end = 1; end <= records.size(); end++) {
            byte[] value = records.get(end - 1).value();
            bytes += RECORD_OVERHEAD + (value == null ? 0 : value.length);
            if (bytes >= TRANSACTION_BYTES || end == records.size()) {
                offsets.addAll(commitWithRetries(records.subList(offsets.size(), end), offset));
                bytes = 0;
            }
        }
        return offsets;
    }

    /** A rebalance that leaves the partition here still voids the membership that a transaction began with. */
    private List<Long> commitWithRetries(List<ProducerRecord<byte[], byte[]>> records, long offset)
            throws InterruptedException {
        for (int attempt = 1; ; attempt++) {
            List<Future<RecordMetadata>> sent = new ArrayList<>();
            try {
                producer.beginTransaction();
                records.forEach(record -> sent.add(producer.send(record)));
                producer.sendOffsetsToTransaction(Map.of(pairs, new OffsetAndMetadata(offset)), membership.get());
            } catch (KafkaException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
                // This throws if the producer is fenced.
                producer.abortTransaction();
                Thread.sleep(FIRST_PAUSE_MILLIS << (attempt - 1));
                continue;
            }
            // When this fails the outcome is unknown, and only reading the log again can tell.
            producer.commitTransaction();
            return offsets(sent);
        }
    }

    private static List<Long> offsets(List<Future<RecordMetadata>> sent) throws InterruptedException {
        List<Long> offsets = new ArrayList<>();
        try {
            for (Future<RecordMetadata> record : sent) {
                offsets.add(record.get().offset());
            }
        } catch (ExecutionException e) {
            throw new KafkaException(e);
        }
        return offsets;
    }

    @Override
    public void close() {
        // The interrupt that ends a writer would also cut its closing short.
        boolean unused = Thread.interrupted();
        clientMetrics.close();
        producer.close(Duration.ZERO);
    }
}
