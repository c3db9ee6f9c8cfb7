package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Asks Kafka once a second where the partitions end and how far the publisher is, without ever blocking the poll
 * thread. The consumer's own idea of its lag would stay at 0 while Kafka is away.
 */
final class OffsetPoller implements AutoCloseable {
    private static final long PERIOD_MILLIS = 1000;
    private static final int TIMEOUT_MILLIS = 8000;

    private final KafkaSettings kafka;
    private final TopicLayout layout;
    private final Admin admin;
    private @Nullable CompletableFuture<PolledOffsets> asked;
    private long nextAt;
    private PolledOffsets latest = PolledOffsets.NONE;
    private Optional<String> problem = Optional.empty();

    OffsetPoller(KafkaSettings kafka, TopicLayout layout) {
        this.layout = layout;
        this.kafka = kafka;
        this.admin = kafka.admin();
    }

    /** The latest answer. Asks again when it is time. */
    PolledOffsets latest(Set<Integer> partitions, long now) {
        if (asked != null && asked.isDone()) {
            try {
                latest = asked.join();
                problem = Optional.empty();
            } catch (CompletionException e) {
                KafkaException cause = e.getCause() instanceof KafkaException known ? known : new KafkaException(e);
                problem = Optional.ofNullable(KafkaCalls.explain(kafka, cause).getMessage());
            }
            asked = null;
        }
        if (asked == null && now >= nextAt) {
            nextAt = now + PERIOD_MILLIS;
            asked = ask(partitions);
        }
        return latest;
    }

    /** Has the next question asked without the usual pause. */
    void hurry() {
        nextAt = 0;
    }

    /** Why the last question went unanswered. */
    Optional<String> problem() {
        return problem;
    }

    private CompletableFuture<PolledOffsets> ask(Set<Integer> partitions) {
        long askedAt = System.currentTimeMillis();
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions.forEach(
                partition -> wanted.put(new TopicPartition(kafka.topic(Topic.PAIRS), partition), OffsetSpec.latest()));
        ListOffsetsOptions committed = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MILLIS);
        return admin.listOffsets(wanted, committed)
                .all()
                .toCompletionStage()
                .thenCombine(
                        admin.listConsumerGroupOffsets(
                                        ConsumerGroup.PUBLISHER.id(kafka),
                                        new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                                .partitionsToOffsetAndMetadata()
                                .toCompletionStage(),
                        (ends, published) -> combine(askedAt, ends, published))
                .thenCompose(offsets -> requireSameTopics().thenApply(unused -> offsets))
                .toCompletableFuture();
    }

    /** The end of a topic that was made anew says nothing: a worker that believed it would delete every graph. */
    private CompletionStage<Void> requireSameTopics() {
        List<String> names = List.of(kafka.topic(Topic.PAIRS), kafka.topic(Topic.SOLUTIONS));
        return admin.describeTopics(names, new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                .allTopicNames()
                .toCompletionStage()
                .thenAccept(topics -> {
                    if (!topics.values().stream().allMatch(layout::has)) {
                        throw new KafkaException("one of " + names + " has been replaced");
                    }
                });
    }

    private PolledOffsets combine(
            long askedAt,
            Map<TopicPartition, ListOffsetsResultInfo> ends,
            Map<TopicPartition, OffsetAndMetadata> published) {
        PolledOffsets offsets = new PolledOffsets(askedAt, new HashMap<>(), new HashMap<>());
        ends.forEach((partition, end) -> offsets.ends().put(partition.partition(), end.offset()));
        published.forEach((partition, position) -> {
            if (position != null && partition.topic().equals(kafka.topic(Topic.SOLUTIONS))) {
                offsets.published().put(partition.partition(), position.offset());
            }
        });
        return offsets;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
