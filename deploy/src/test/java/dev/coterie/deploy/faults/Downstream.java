package dev.coterie.deploy.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A consumer of the three output topics, which fails on a version that repeats, skips or goes back. */
final class Downstream implements AutoCloseable {
    static final class Graph {
        final Map<String, String> assigned = new HashMap<>();
        final Map<String, String> replayed = new HashMap<>();
        /** For each version, the records that its summary announces less those that have come. */
        final Map<String, Long> outstanding = new HashMap<>();

        final Map<String, Long> latest = new HashMap<>();
        JsonNode summary;

        void count(String topic, long version, long records) {
            outstanding.merge(topic + " of version " + version, records, (a, b) -> a + b == 0 ? null : a + b);
            outstanding.remove(topic + " of version " + version, 0L);
        }
    }

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<String, Graph> graphs = new HashMap<>();
    private final Consumer<byte[], byte[]> consumer;
    private final String prefix;

    Downstream(KafkaSettings kafka) {
        prefix = kafka.prefix();
        consumer = kafka.consumer(Map.of());
        consumer.assign(Stream.of(Topic.CLUSTERINGS, Topic.ASSIGNMENTS, Topic.CLUSTER_EVENTS)
                .flatMap(topic -> Partitions.all(kafka.topic(topic), TopicLayout.DEFAULT_PARTITIONS).stream())
                .toList());
    }

    static Set<Set<String>> clusters(Collection<String> items, Function<String, String> clusterOf) {
        return Set.copyOf(items.stream()
                .collect(Collectors.groupingBy(clusterOf, Collectors.toSet()))
                .values());
    }

    Graph graph(String name) {
        return graphs.computeIfAbsent(name, unused -> new Graph());
    }

    void poll() throws IOException {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
            String[] key = new String(record.key(), UTF_8).split("/", 2);
            Graph graph = graph(key[0]);
            String topic = record.topic().substring(prefix.length());
            long version = Long.parseLong(
                    new String(record.headers().lastHeader("coterie.version").value(), UTF_8));
            long before = graph.latest.getOrDefault(topic, 0L);
            graph.latest.put(topic, version);
            JsonNode value = record.value() == null ? null : JSON.readTree(record.value());
            if (topic.equals("clusterings")) {
                assertThat(version)
                        .as("the version of %s after %d", key[0], before)
                        .isEqualTo(before + 1);
                graph.summary = value;
                graph.count("assignments", version, value.get("assignments").asLong());
                graph.count("cluster-events", version, value.get("events").asLong());
                continue;
            }
            assertThat(version).as("a version of %s on %s", key[0], topic).isGreaterThanOrEqualTo(before);
            graph.count(topic, version, -1);
            if (topic.equals("assignments")) {
                graph.assigned.compute(
                        key[1],
                        (item, old) ->
                                value == null ? null : value.get("cluster").asText());
            } else {
                value.get("added")
                        .forEach(item -> graph.replayed.put(
                                item.asText(), value.get("cluster").asText()));
                value.get("deleted").forEach(item -> graph.replayed.remove(item.asText()));
            }
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
