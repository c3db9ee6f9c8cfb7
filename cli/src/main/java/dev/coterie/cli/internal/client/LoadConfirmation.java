package dev.coterie.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.RejectedHeaders;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.SolutionReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds out what became of a feed's observations. A marker follows each graph's through the pipeline; the worker
 * answers it with the version that includes them, which then appears on {@code clusterings}.
 */
final class LoadConfirmation {
    private final KafkaSettings kafka;
    private final TopicLayout layout;
    private final Duration renewal;
    private final String marker = UUID.randomUUID().toString();

    /** Where each partition of {@code rejected} and {@code solutions} ended before anything was sent. */
    private final Map<TopicPartition, Long> starts;

    private int requests;
    private long requestedAt;

    /** The first rejection's message, and how many there were. */
    record Rejections(long count, String first) {}

    /**
     * To be made before the first observation is sent.
     *
     * @param renewal how long to wait before sending further markers, since an unanswered one expires
     */
    LoadConfirmation(KafkaSettings kafka, TopicLayout layout, Duration renewal) {
        this.renewal = renewal;
        this.kafka = kafka;
        this.layout = layout;
        try (KafkaConsumer<byte[], byte[]> consumer = kafka.consumer(Map.of())) {
            starts = consumer.endOffsets(Stream.of(Topic.REJECTED, Topic.SOLUTIONS)
                    .flatMap(topic -> Partitions.all(kafka.topic(topic), layout.partitions(topic)).stream())
                    .toList());
        }
    }

    /** Waits for each graph's version. {@code patience} is run all the while, and throws to give up. */
    List<LatestSummary> await(ObservationFeed feed, List<String> graphs, Runnable patience) {
        request(feed, graphs);
        feed.flush();
        Runnable renewing = () -> {
            patience.run();
            if (System.nanoTime() - requestedAt > renewal.toNanos()) {
                request(feed, graphs);
            }
        };
        Map<String, Long> versions = new HashMap<>();
        byPartition(graphs, Topic.SOLUTIONS).forEach((partition, group) -> {
            SolutionReader entries = new SolutionReader(Acknowledgement.class);
            try (PartitionReader reader = resume(Topic.SOLUTIONS, partition)) {
                reader.readUntil(
                        () -> check(renewing, versions.keySet().containsAll(group)),
                        record -> entries.accept(record.key(), record.value())
                                .map(Acknowledgement.class::cast)
                                .filter(answer -> answer.marker().startsWith(marker))
                                .ifPresent(answer -> versions.putIfAbsent(answer.graph(), answer.version())));
            }
        });
        Map<String, LatestSummary> summaries = new TreeMap<>();
        graphs.forEach(graph -> summaries.put(graph, new LatestSummary(graph)));
        byPartition(graphs, Topic.CLUSTERINGS).forEach((partition, group) -> {
            Predicate<String> published =
                    graph -> Objects.requireNonNull(summaries.get(graph)).version() >= versions.getOrDefault(graph, 0L);
            try (PartitionReader reader = new PartitionReader(kafka, Topic.CLUSTERINGS, partition)) {
                reader.readUntil(() -> check(patience, group.stream().allMatch(published)), record -> {
                    LatestSummary summary = summaries.get(new String(record.key(), UTF_8));
                    if (summary != null) {
                        summary.accept(record);
                    }
                });
            }
        });
        return List.copyOf(summaries.values());
    }

    /** Complete once {@link #await} has returned. */
    Rejections rejections(ObservationFeed feed) {
        AtomicLong count = new AtomicLong();
        StringBuilder first = new StringBuilder();
        for (int partition = 0; partition < layout.partitions(Topic.REJECTED); partition++) {
            try (PartitionReader reader = resume(Topic.REJECTED, partition)) {
                reader.readAll(record -> {
                    if (feed.sent(record) && count.getAndIncrement() == 0) {
                        first.append(PartitionReader.header(record, RejectedHeaders.MESSAGE));
                    }
                });
            }
        }
        return new Rejections(count.get(), first.toString());
    }

    /** Each request has an id of its own, so that it does not take the place of one that is about to be answered. */
    private void request(ObservationFeed feed, List<String> graphs) {
        requests++;
        requestedAt = System.nanoTime();
        graphs.forEach(graph -> feed.send(new Observation.Marker(graph, marker + "-" + requests)));
    }

    private static boolean check(Runnable patience, boolean done) {
        if (!done) {
            patience.run();
        }
        return done;
    }

    private PartitionReader resume(Topic topic, int partition) {
        PartitionReader reader = new PartitionReader(kafka, topic, partition);
        reader.seek(starts.getOrDefault(new TopicPartition(kafka.topic(topic), partition), 0L));
        return reader;
    }

    private Map<Integer, List<String>> byPartition(List<String> graphs, Topic topic) {
        return graphs.stream().collect(Collectors.groupingBy(graph -> Partitions.of(graph, layout.partitions(topic))));
    }
}
