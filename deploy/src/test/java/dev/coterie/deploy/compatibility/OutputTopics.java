package dev.coterie.deploy.compatibility;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.deploy.Server;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** All that {@code clusterings} and {@code assignments} hold, as any Kafka client reads it. */
final class OutputTopics {
    private final List<ConsumerRecord<String, String>> records = new ArrayList<>();

    OutputTopics(Server server) {
        Map<String, Object> config = Map.of(
                "bootstrap.servers",
                server.bootstrapServers(),
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                20);
        try (Consumer<String, String> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = List.of("coterie.clusterings", "coterie.assignments").stream()
                    .flatMap(topic -> consumer.partitionsFor(topic).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            eventually().until(() -> {
                consumer.poll(Duration.ofMillis(50)).forEach(records::add);
                return partitions.stream().allMatch(partition -> consumer.position(partition) >= ends.get(partition));
            });
        }
    }

    /** In the order of publication, deletions included. */
    List<Long> versions(String graph) {
        return records.stream()
                .filter(record -> record.key().equals(graph))
                .map(record -> Long.valueOf(new String(
                        record.headers().lastHeader("coterie.version").value(), UTF_8)))
                .toList();
    }

    Map<String, String> assignments(String graph) throws IOException {
        Map<String, String> assignments = new HashMap<>();
        for (ConsumerRecord<String, String> record : assignmentRecords(graph)) {
            String item = record.key().substring(graph.length() + 1);
            if (record.value() == null) {
                assignments.remove(item);
            } else {
                assignments.put(item, cluster(record));
            }
        }
        return assignments;
    }

    /** Live and retired, as far as compaction has left them. */
    Set<String> clusterIds(String graph) throws IOException {
        Set<String> ids = new TreeSet<>();
        for (ConsumerRecord<String, String> record : assignmentRecords(graph)) {
            if (record.value() != null) {
                ids.add(cluster(record));
            }
        }
        return ids;
    }

    private List<ConsumerRecord<String, String>> assignmentRecords(String graph) {
        return records.stream()
                .filter(record -> record.key().startsWith(graph + "/"))
                .toList();
    }

    private static String cluster(ConsumerRecord<String, String> assignment) throws IOException {
        return GraphClient.JSON.readTree(assignment.value()).get("cluster").asText();
    }
}
