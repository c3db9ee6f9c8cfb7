package dev.coterie.api.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The public records of one version, made one at a time: each event, followed by the assignments that it changes, and
 * last the summary. A {@link Bookmark} counts records in this order, so the order is a stored format.
 */
final class VersionRecords {
    /** A null value is a tombstone. */
    record Output(Topic topic, String graph, long version, String key, byte @Nullable [] value) {
        ProducerRecord<byte[], byte[]> toRecord(KafkaSettings kafka, TopicLayout layout) {
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                    kafka.topic(topic), Partitions.of(graph, layout.partitions(topic)), key.getBytes(UTF_8), value);
            record.headers()
                    .add(PublicJson.VERSION_HEADER, Long.toString(version).getBytes(UTF_8));
            return record;
        }
    }

    private final Version version;
    private final long size;
    private int event;
    /** 0 for the event itself; from 1 on, its added and then its deleted items. */
    private int line;

    private long made;

    VersionRecords(Version version) {
        this.version = version;
        size = version.events().size() + version.assignments() + 1;
    }

    Version version() {
        return version;
    }

    long size() {
        return size;
    }

    /** How many records have been made or skipped. */
    long made() {
        return made;
    }

    boolean finished() {
        return event > version.events().size();
    }

    Output next() {
        Output output =
                event < version.events().size() ? ofEvent(version.events().get(event)) : summary();
        step();
        return output;
    }

    void skip(long records) {
        for (long left = records; left > 0; left--) {
            step();
        }
    }

    private void step() {
        made++;
        ClusterEvent current =
                event < version.events().size() ? version.events().get(event) : null;
        if (current == null
                || ++line > current.added().size() + current.deleted().size()) {
            event++;
            line = 0;
        }
    }

    private Output ofEvent(ClusterEvent current) {
        String graph = version.graph();
        if (line == 0) {
            JsonNode json = PublicJson.event(graph, version.number(), current)
                    .put("part", current.part())
                    .put("parts", current.parts())
                    .put("event", event + 1)
                    .put("events", version.events().size());
            return output(Topic.CLUSTER_EVENTS, graph, bytes(json));
        }
        int added = current.added().size();
        if (line > added) {
            return output(Topic.ASSIGNMENTS, graph + "/" + current.deleted().get(line - added - 1), null);
        }
        return assignment(graph, current.added().get(line - 1), current.cluster(), version.number());
    }

    static Output assignment(String graph, String item, long cluster, long version) {
        JsonNode json = PublicJson.assignment(graph, item, cluster, version);
        return new Output(Topic.ASSIGNMENTS, graph, version, graph + "/" + item, bytes(json));
    }

    private Output output(Topic topic, String key, byte @Nullable [] value) {
        return new Output(topic, version.graph(), version.number(), key, value);
    }

    private Output summary() {
        Summary summary = version.summary();
        if (summary == null) {
            return output(Topic.CLUSTERINGS, version.graph(), null);
        }
        JsonNode json = PublicJson.summary(version.graph(), version.number(), summary)
                .put("assignments", version.assignments())
                .put("events", version.events().size());
        return output(Topic.CLUSTERINGS, version.graph(), bytes(json));
    }

    private static byte[] bytes(JsonNode json) {
        return json.toString().getBytes(UTF_8);
    }
}
