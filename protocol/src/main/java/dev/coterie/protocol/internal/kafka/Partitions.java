package dev.coterie.protocol.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;

/** Which partition holds a graph, and how to read partitions to their end. */
public final class Partitions {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Partitions() {}

    /** The partition that Java's producer gives the graph's name as a key. Stored data depends on this function. */
    public static int of(String graph, int partitions) {
        return Utils.toPositive(Utils.murmur2(graph.getBytes(UTF_8))) % partitions;
    }

    public static List<TopicPartition> all(String topic, int partitions) {
        return IntStream.range(0, partitions)
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
    }

    /**
     * Polls until the consumer has passed everything that was committed to the partitions when the call began.
     * They must be assigned already. Later records, and those of other assigned partitions, may be delivered too.
     *
     * @throws TimeoutException if a minute passes without progress
     */
    public static <K, V> void readToEnd(
            Consumer<K, V> consumer,
            Collection<TopicPartition> partitions,
            java.util.function.Consumer<ConsumerRecord<K, V>> reader) {
        readUpTo(consumer, consumer.endOffsets(partitions), reader);
    }

    /**
     * As {@link #readToEnd}, but also waits for the transactions that are open. A commit reaches its partitions one
     * by one, so this is the way to find all of a transaction that has been seen on another.
     */
    public static <K, V> void readPastOpenTransactions(
            Admin admin,
            Consumer<K, V> consumer,
            TopicPartition partition,
            java.util.function.Consumer<ConsumerRecord<K, V>> reader) {
        ListOffsetsResult ends = admin.listOffsets(Map.of(partition, OffsetSpec.latest()));
        readUpTo(
                consumer,
                Map.of(
                        partition,
                        KafkaCalls.await(ends.partitionResult(partition)).offset()),
                reader);
    }

    /** The offsets between a reader's positions and these ends. */
    public static long remaining(Map<TopicPartition, Long> ends, ToLongFunction<TopicPartition> position) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - position.applyAsLong(end.getKey())))
                .sum();
    }

    private static <K, V> void readUpTo(
            Consumer<K, V> consumer,
            Map<TopicPartition, Long> ends,
            java.util.function.Consumer<ConsumerRecord<K, V>> reader) {
        // Transaction markers leave gaps, so the test is on the position and never on a record's offset.
        long least = Long.MAX_VALUE;
        long progressed = System.nanoTime();
        while (true) {
            long remaining = remaining(ends, consumer::position);
            if (remaining == 0) {
                return;
            } else if (remaining < least) {
                least = remaining;
                progressed = System.nanoTime();
            } else if (System.nanoTime() - progressed > PATIENCE.toNanos()) {
                throw new TimeoutException("Kafka sent nothing of " + ends.keySet() + " for a minute");
            }
            consumer.poll(POLL).forEach(reader);
        }
    }
}
