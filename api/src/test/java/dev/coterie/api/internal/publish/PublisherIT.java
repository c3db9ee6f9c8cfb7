package dev.coterie.api.internal.publish;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.api.internal.Client;
import dev.coterie.api.internal.Feed;
import dev.coterie.api.internal.loop.RetryLoop;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.testkit.internal.TestKafka;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PublisherIT {
    private static final List<String> ITEMS =
            IntStream.range(0, 30_000).mapToObj(item -> "item-" + item).toList();

    private final Feed feed = new Feed(new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix()));
    private final MeterRegistry registry = new SimpleMeterRegistry();

    @AfterEach
    void close() {
        feed.close();
    }

    @Test
    void aSuccessorFinishesALargeVersionAndTheEvictedPublisherAddsNothing() {
        feed.solution(Feed.first("g", List.of(ITEMS)));
        KafkaSettings freezing = new KafkaSettings(
                feed.kafka.bootstrapServers(),
                feed.kafka.prefix(),
                Map.of("interceptor.classes", Freezer.class.getName(), "max.poll.interval.ms", "2000"));
        try (RetryLoop zombie = loop(freezing, new SimpleMeterRegistry());
                RetryLoop successor = loop(feed.kafka, registry)) {
            zombie.start();
            eventually().until(Freezer.FROZEN::isDone);
            assertThat(feed.read(Topic.CLUSTERINGS)).isEmpty();

            successor.start();
            eventually().until(() -> published(Topic.CLUSTERINGS) >= 1);
            assertThat(published(Topic.ASSIGNMENTS)).isLessThan(ITEMS.size());
            Freezer.THAWED.complete(null);

            feed.solution(new Version("g", 2, Feed.SUMMARY, Feed.created(2, List.of("later"))));
            eventually()
                    .until(() -> feed.read(Topic.CLUSTERINGS).size() >= 2
                            && feed.read(Topic.ASSIGNMENTS).size() > ITEMS.size());
        } finally {
            Freezer.THAWED.complete(null);
        }
        assertThat(versions()).containsExactly("1", "2");
        List<String> keys = feed.read(Topic.ASSIGNMENTS).stream()
                .map(record -> new String(record.key(), UTF_8))
                .toList();
        assertThat(keys).hasSize(ITEMS.size() + 1).doesNotHaveDuplicates();
        List<JsonNode> events =
                feed.read(Topic.CLUSTER_EVENTS).stream().map(PublisherIT::json).toList();
        assertThat(events.stream()
                        .flatMap(event -> event.get("added").valueStream())
                        .map(item -> "g/" + item.asText())
                        .toList())
                .isEqualTo(keys);
    }

    @Test
    void versionsDoNotRepeatAfterARestartOrTheLossOfTheGroupsOffsets() {
        for (int version = 1; version <= 3; version++) {
            if (version == 3) {
                try (Admin admin = feed.kafka.admin()) {
                    eventually()
                            .ignoreExceptions()
                            .until(() -> admin.deleteConsumerGroups(List.of(feed.kafka.id("publisher")))
                                            .all()
                                            .get()
                                    == null);
                }
            }
            feed.solution(new Version("g", version, Feed.SUMMARY, Feed.created(version, List.of("item-" + version))));
            try (RetryLoop publisher = loop(feed.kafka, registry)) {
                publisher.start();
                String wanted = Integer.toString(version);
                eventually().until(() -> versions().contains(wanted));
            }
        }
        assertThat(versions()).containsExactly("1", "2", "3");
    }

    private RetryLoop loop(KafkaSettings kafka, MeterRegistry meters) {
        return new RetryLoop("publisher", kafka, new Publisher(kafka, feed.layout, meters));
    }

    private double published(Topic topic) {
        return registry.counter("coterie.published.records", "topic", topic.suffix())
                .count();
    }

    private List<String> versions() {
        return feed.read(Topic.CLUSTERINGS).stream()
                .map(record -> new String(
                        record.headers().lastHeader("coterie.version").value(), UTF_8))
                .toList();
    }

    private static JsonNode json(ConsumerRecord<byte[], byte[]> record) {
        return Client.parse(new String(record.value(), UTF_8));
    }
}
