package dev.coterie.api.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.solution.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/**
 * Each graph's last version on {@code clusterings}. It stands in for a missing bookmark: Kafka forgets the offsets of a
 * group that has been away for a week, and versions should not repeat even then.
 */
final class PublishedVersions {
    static final PublishedVersions NONE = new PublishedVersions();

    private record Last(long version, long publishedAt) {}

    private final Map<String, Last> graphs = new HashMap<>();

    private PublishedVersions() {}

    static PublishedVersions read(KafkaSettings kafka, TopicLayout layout) {
        List<TopicPartition> partitions =
                Partitions.all(kafka.topic(Topic.CLUSTERINGS), layout.partitions(Topic.CLUSTERINGS));
        PublishedVersions versions = new PublishedVersions();
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50))) {
            consumer.assign(partitions);
            Partitions.readToEnd(consumer, partitions, record -> {
                Header header = record.headers().lastHeader(PublicJson.VERSION_HEADER);
                if (header != null) {
                    long version = PublicJson.versionOf(record);
                    versions.graphs.put(new String(record.key(), UTF_8), new Last(version, record.timestamp()));
                }
            });
        }
        return versions;
    }

    /** A low number that was written after the last publication is new all the same: the topic was made anew. */
    boolean includes(Version version, long writtenAt) {
        Last last = graphs.get(version.graph());
        return last != null && version.number() <= last.version() && writtenAt <= last.publishedAt();
    }
}
