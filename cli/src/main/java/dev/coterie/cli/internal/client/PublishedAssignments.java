package dev.coterie.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * One whole version of a graph's assignments, read from the public topics while they may be written to.
 *
 * <p>Compaction may have dropped any assignment but an item's last, so no version older than the newest one seen can
 * be rebuilt. The reader therefore waits for a summary at least that new, and then takes the rest of its version.
 */
final class PublishedAssignments {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    final LatestSummary summary;

    /** By item. */
    final Map<String, String> clusters = new TreeMap<>();

    private final String topic;
    private final String prefix;
    private long newest;

    PublishedAssignments(KafkaSettings kafka, TopicLayout layout, String graph) {
        summary = new LatestSummary(graph);
        topic = kafka.topic(Topic.ASSIGNMENTS);
        prefix = graph + "/";
        try (PartitionReader assignments = PartitionReader.of(kafka, layout, Topic.ASSIGNMENTS, graph);
                PartitionReader summaries = PartitionReader.of(kafka, layout, Topic.CLUSTERINGS, graph)) {
            assignments.readAll(record -> take(record, Long.MAX_VALUE));
            summaries.readAll(summary);
            long start = System.nanoTime();
            summaries.readUntil(
                    () -> summary.version() >= newest || System.nanoTime() - start > PATIENCE.toNanos(), summary);
            if (summary.version() < newest) {
                throw new IllegalStateException("Version " + newest + " of " + graph
                        + " is only half published: check that the api role runs, and try again");
            }
            assignments.readAll(record -> take(record, summary.version()));
        }
    }

    /** A topic that was emptied would otherwise give a short table without a word. */
    void requireWhole() {
        if (clusters.size() != summary.items()) {
            throw new IllegalStateException("Version " + summary.version() + " has " + summary.items() + " items, but "
                    + topic + " holds " + clusters.size() + " of its assignments: stop every role, delete that topic,"
                    + " and rebuild it with 'coterie repair'");
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record, long upTo) {
        String key = new String(record.key(), UTF_8);
        if (!key.startsWith(prefix) || PublicJson.versionOf(record) > upTo) {
            return;
        }
        newest = PublicJson.versionOf(record);
        String item = key.substring(prefix.length());
        if (record.value() == null) {
            clusters.remove(item);
        } else {
            clusters.put(item, PublicJson.parse(record.value()).path("cluster").asText());
        }
    }
}
