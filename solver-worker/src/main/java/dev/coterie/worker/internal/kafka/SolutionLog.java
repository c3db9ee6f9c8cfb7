package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TransactionalWriter;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.worker.internal.round.EntrySink;
import dev.coterie.worker.internal.round.PartitionGraphs;
import dev.coterie.worker.internal.version.VersionHistory;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One partition of {@code solutions}, on a thread of its own. It fences earlier owners, replays what they wrote, and
 * then writes entries and trims behind checkpoints. After any failure it writes nothing more.
 *
 * <p>The group's offset on {@code pairs} is not where a worker resumes. It says that every change below it is in a
 * committed version or needs none, so that anyone can see from outside how far a partition has come.
 */
final class SolutionLog implements EntrySink {
    private static final long CONGESTED_MILLIS = 1000;

    /** Keeps a transaction far from its timeout, however large a version is. */
    private static final int TRANSACTION_BYTES = 4 << 20;

    private static final int ATTEMPTS = 8;
    private static final Map<String, ?> TUNING =
            Map.of(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4", ProducerConfig.LINGER_MS_CONFIG, 0);

    private final KafkaSettings kafka;
    private final TopicPartition partition;
    private final TopicPartition pairs;
    private final Thread thread;
    private final SolutionKeyRanges sequences = new SolutionKeyRanges();
    private final EntryQueue queue = new EntryQueue();
    private final AtomicReference<@Nullable Map<String, VersionHistory>> histories = new AtomicReference<>();
    /** The group's offset, as last committed. */
    private long groupOffset;

    private volatile long published;
    private volatile long writingSince = Long.MAX_VALUE;
    private volatile @Nullable Throwable failure;

    SolutionLog(KafkaSettings kafka, int number, Supplier<ConsumerGroupMetadata> membership, MeterRegistry registry) {
        this.kafka = kafka;
        partition = new TopicPartition(kafka.topic(Topic.SOLUTIONS), number);
        pairs = new TopicPartition(kafka.topic(Topic.PAIRS), number);
        thread = new Thread(() -> run(membership, registry), "coterie-solutions-" + number);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** What the log replays to. Null until that is known, and after it has been taken once. */
    @Nullable
    Map<String, VersionHistory> takeHistories() {
        return histories.getAndSet(null);
    }

    @Nullable
    Throwable failure() {
        return failure;
    }

    /** See {@link PartitionGraphs#writtenBelow}. */
    void writtenBelow(long offset) {
        queue.writtenBelow(offset);
    }

    void publisherReached(long offset) {
        published = offset;
    }

    /** Since when something has waited to be committed, in epoch milliseconds, or {@link Long#MAX_VALUE}. */
    long writingSince() {
        return Math.min(writingSince, queue.uncommittedSince());
    }

    @Override
    public void write(SolutionEntry entry) {
        queue.add(entry, System.currentTimeMillis());
    }

    @Override
    public boolean congested(String graph) {
        return queue.uncommittedSince(graph) < System.currentTimeMillis() - CONGESTED_MILLIS;
    }

    /** What is not yet committed is dropped. The next owner finds the same changes in {@code pairs}. */
    void stop() {
        thread.interrupt();
    }

    void awaitStop() {
        try {
            thread.join(TimeUnit.SECONDS.toMillis(10));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Supplier<ConsumerGroupMetadata> membership, MeterRegistry registry) {
        // The transactional id is the partition's, so the last owner's open transaction ends before the log is read.
        try (TransactionalWriter writer =
                new TransactionalWriter(kafka, "solver-" + partition.partition(), TUNING, membership, registry)) {
            groupOffset = readGroupOffset();
            histories.set(replay());
            while (true) {
                List<EntryQueue.Encoded> entries = queue.take(Duration.ofSeconds(1));
                writingSince = System.currentTimeMillis();
                append(writer, entries);
                commit(
                        writer,
                        sequences.takeDispensable(published).stream()
                                .map(key -> record(key, null))
                                .toList());
                // Only after a second without entries, since each of their transactions carries the offset.
                if (entries.isEmpty() && nextGroupOffset() != groupOffset) {
                    groupOffset = nextGroupOffset();
                    writer.commit(List.of(), Map.of(pairs, new OffsetAndMetadata(groupOffset)), ATTEMPTS);
                }
                writingSince = Long.MAX_VALUE;
            }
        } catch (InterruptedException | RuntimeException | OutOfMemoryError e) {
            failure = e;
        }
    }

    /** Commits the records in order, in as many transactions as they need, and returns their offsets. */
    private List<Long> commit(TransactionalWriter writer, List<ProducerRecord<byte[], byte[]>> records) {
        groupOffset = records.isEmpty() ? groupOffset : nextGroupOffset();
        List<Long> offsets = new ArrayList<>();
        long bytes = 0;
        for (int end = 1; end <= records.size(); end++) {
            bytes += TransactionalWriter.bytes(records.get(end - 1));
            if (bytes >= TRANSACTION_BYTES || end == records.size()) {
                offsets.addAll(writer.commit(
                        records.subList(offsets.size(), end),
                        Map.of(pairs, new OffsetAndMetadata(groupOffset)),
                        ATTEMPTS));
                bytes = 0;
            }
        }
        return offsets;
    }

    /** The last owner's offset stands until this one knows better. */
    private long nextGroupOffset() {
        long offset = queue.committedBelow();
        return offset == PartitionGraphs.UNKNOWN ? groupOffset : offset;
    }

    private long readGroupOffset() {
        try (Consumer<byte[], byte[]> consumer =
                kafka.consumer(Map.of(ConsumerConfig.GROUP_ID_CONFIG, ConsumerGroup.SOLVER.id(kafka)))) {
            OffsetAndMetadata committed = consumer.committed(Set.of(pairs)).get(pairs);
            return committed == null ? 0 : committed.offset();
        }
    }

    private Map<String, VersionHistory> replay() {
        Map<String, VersionHistory> replayed = new HashMap<>();
        SolutionReader reader = new SolutionReader();
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of())) {
            consumer.assign(List.of(partition));
            Partitions.readToEnd(consumer, List.of(partition), record -> {
                SolutionKey key = SolutionKey.decode(record.key());
                sequences.read(key, record.value() == null);
                reader.accept(record.key(), record.value()).ifPresent(entry -> {
                    replayed.computeIfAbsent(entry.graph(), VersionHistory::new).append(entry);
                    sequences.stored(entry, key.sequence() - SolutionCodec.index(record.value()), record.offset());
                });
            });
        }
        replayed.forEach((graph, history) -> {
            if (!history.complete()) {
                throw new UnreadableRecordException("Topic " + partition.topic() + " has lost versions of graph "
                        + graph + " after version " + history.published().version()
                        + ": stop every role, delete the topic, and rebuild it with 'coterie repair'");
            }
        });
        return replayed;
    }

    private void append(TransactionalWriter writer, List<EntryQueue.Encoded> entries) {
        record Run(SolutionEntry entry, long firstSequence, int lastRecord) {}
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        List<Run> runs = new ArrayList<>();
        for (EntryQueue.Encoded encoded : entries) {
            SolutionEntry entry = encoded.entry();
            List<byte[]> values = encoded.values();
            long sequence = sequences.reserve(entry.graph(), values.size());
            for (int part = 0; part < values.size(); part++) {
                records.add(record(new SolutionKey(entry.graph(), sequence + part), values.get(part)));
            }
            runs.add(new Run(entry, sequence, records.size() - 1));
        }
        List<Long> offsets = commit(writer, records);
        runs.forEach(run -> sequences.stored(run.entry(), run.firstSequence(), offsets.get(run.lastRecord())));
        runs.forEach(run -> queue.committed(run.entry()));
    }

    private ProducerRecord<byte[], byte[]> record(SolutionKey key, byte @Nullable [] value) {
        return new ProducerRecord<>(partition.topic(), partition.partition(), key.encode(), value);
    }
}
