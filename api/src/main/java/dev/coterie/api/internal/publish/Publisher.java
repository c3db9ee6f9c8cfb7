package dev.coterie.api.internal.publish;

import dev.coterie.api.internal.loop.RetryLoop;
import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A member of the group that shares the partitions of {@code solutions}.
 *
 * <p>Each transaction holds some public records and the {@link Bookmark}s that follow them. A bookmark can point into
 * the middle of a version, so a version may take any number of transactions, and whoever owns the partition next goes
 * on from there. The bookmarks are committed in the name of this member, so the broker refuses the whole transaction of
 * one that the group has evicted.
 *
 * <pre>
 *   assigned --read its bookmark--> reading --a whole version--> paused --all sent--> reading
 *   any state --revoked, lost, or any failure--> forgotten, and assigned again or not
 * </pre>
 */
public final class Publisher implements RetryLoop.Task {
    private static final Duration IDLE = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final KafkaSettings kafka;
    private final TopicLayout layout;
    private final MeterRegistry registry;
    private final String writerName;
    private final Consumer<byte[], byte[]> consumer;
    private final KafkaClientMetrics clientMetrics;
    private final Map<TopicPartition, UnpublishedVersions> backlogs = new HashMap<>();
    private @Nullable OutputWriter writer;

    public Publisher(KafkaSettings kafka, TopicLayout layout, MeterRegistry registry) {
        this.kafka = kafka;
        this.layout = layout;
        this.registry = registry;
        writerName = "publisher-" + UUID.randomUUID();
        Map<String, Object> config = new HashMap<>(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                ConsumerGroup.PUBLISHER.id(kafka),
                ConsumerConfig.CLIENT_ID_CONFIG,
                "coterie-publisher",
                ConsumerConfig.GROUP_PROTOCOL_CONFIG,
                "classic",
                // A partition that was paused is not in the fetch that is under way, and has to wait for its end.
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                50));
        if (!kafka.clientProperties().containsKey(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG)) {
            config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
            config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
        }
        consumer = kafka.consumer(config);
        consumer.subscribe(List.of(kafka.topic(Topic.SOLUTIONS)), new Ownership());
        clientMetrics = new KafkaClientMetrics(consumer);
        clientMetrics.bindTo(registry);
    }

    @Override
    public void step() {
        try {
            // Starting a producer settles its predecessor's transaction, so only then are the bookmarks read.
            if (writer == null) {
                writer = new OutputWriter(kafka, layout, writerName, consumer::groupMetadata, registry);
            }
            OutputWriter current = writer;
            resumeFromBookmarks();
            boolean advanced = read();
            if (!backlogs.isEmpty() && (advanced || hasWork())) {
                current.publish(backlogs.values(), this::bookmarks);
            }
        } catch (KafkaException e) {
            forget();
            throw e;
        }
    }

    /** Whether this member has all of {@code solutions}, and has published all of it. */
    boolean atEnd() {
        return backlogs.size() == layout.partitions(Topic.SOLUTIONS)
                && !hasWork()
                && Partitions.remaining(consumer.endOffsets(backlogs.keySet()), consumer::position) == 0;
    }

    private void resumeFromBookmarks() {
        Set<TopicPartition> fresh = new HashSet<>(consumer.assignment());
        fresh.removeAll(backlogs.keySet());
        if (fresh.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(fresh, PATIENCE);
        Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(fresh, PATIENCE);
        PublishedVersions published = fresh.stream().allMatch(partition -> committed.get(partition) != null)
                ? PublishedVersions.NONE
                : PublishedVersions.read(kafka, layout);
        beginnings.forEach((partition, beginning) -> {
            OffsetAndMetadata offset = committed.get(partition);
            Bookmark bookmark = offset == null ? Bookmark.at(beginning) : Bookmark.decode(offset);
            consumer.seek(partition, bookmark.offset());
            backlogs.put(partition, new UnpublishedVersions(bookmark, published));
        });
    }

    /** Reads the partitions that could publish more than they hold, and says whether any record came. */
    private boolean read() {
        backlogs.forEach((partition, backlog) -> {
            if (backlog.wantsMore()) {
                consumer.resume(List.of(partition));
            } else {
                consumer.pause(List.of(partition));
            }
        });
        ConsumerRecords<byte[], byte[]> records = consumer.poll(hasWork() ? Duration.ZERO : IDLE);
        backlogs.forEach((partition, backlog) -> records.records(partition).forEach(backlog::accept));
        return !records.isEmpty();
    }

    private boolean hasWork() {
        return backlogs.values().stream().anyMatch(UnpublishedVersions::hasWork);
    }

    private Map<TopicPartition, OffsetAndMetadata> bookmarks() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        backlogs.forEach((partition, backlog) ->
                offsets.put(partition, backlog.bookmark().encode()));
        return offsets;
    }

    private void forget() {
        backlogs.clear();
        if (writer != null) {
            writer.close();
            writer = null;
        }
    }

    @Override
    public void close() {
        forget();
        clientMetrics.close();
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    /** Runs inside {@code poll}, and so never while a transaction is open. */
    private final class Ownership implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(backlogs::remove);
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            consumer.pause(partitions);
        }
    }
}
