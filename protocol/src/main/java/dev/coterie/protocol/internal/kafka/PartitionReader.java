package dev.coterie.protocol.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/** Reads the committed records of one partition, from its beginning unless told otherwise. */
public final class PartitionReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final TopicPartition partition;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Admin admin;

    public PartitionReader(KafkaSettings kafka, Topic topic, int number) {
        partition = new TopicPartition(kafka.topic(topic), number);
        consumer = kafka.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50));
        consumer.assign(List.of(partition));
        admin = kafka.admin();
    }

    /** Reads the partition that holds a graph. */
    public static PartitionReader of(KafkaSettings kafka, TopicLayout layout, Topic topic, String graph) {
        return new PartitionReader(kafka, topic, Partitions.of(graph, layout.partitions(topic)));
    }

    public void seek(long offset) {
        consumer.seek(partition, offset);
    }

    public long position() {
        return consumer.position(partition);
    }

    /** Reads all that has been written so far, waiting for the transactions that are open. */
    public void readAll(Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        Partitions.readPastOpenTransactions(admin, consumer, partition, reader);
    }

    public void readUntil(BooleanSupplier done, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        while (!done.getAsBoolean()) {
            consumer.poll(POLL).forEach(reader);
        }
    }

    /** The text of a header, or the empty string. */
    public static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? "" : new String(header.value(), UTF_8);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        consumer.close();
    }
}
