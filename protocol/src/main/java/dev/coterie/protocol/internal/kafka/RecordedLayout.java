package dev.coterie.protocol.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * The one record of the {@code layout} topic: {@code {"format":1,"partitions":{"pairs":4,…},"ids":{"pairs":"…",…}}}.
 * Kafka remembers neither that a topic was given more partitions, which scatters each graph's records, nor that it was
 * deleted and made anew. Format 1 may lack {@code ids}, and a reader that does not know them passes over them.
 */
record RecordedLayout(Map<Topic, Integer> partitions, Map<Topic, String> ids) {
    static final RecordedLayout NONE = new RecordedLayout(Map.of(), Map.of());

    private static final int FORMAT = 1;
    private static final byte[] KEY = "layout".getBytes(UTF_8);
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A topic counts as missing only after this long, since one broker may lag behind the others. */
    private static final Duration DOUBT = Duration.ofSeconds(2);

    /** Once one of these holds a record, every topic has been created. */
    private static final Set<Topic> WRITTEN_LAST = EnumSet.of(Topic.PAIRS, Topic.SOLUTIONS, Topic.CLUSTERINGS);

    static RecordedLayout of(Map<Topic, TopicDescription> topics) {
        RecordedLayout layout = new RecordedLayout(new EnumMap<>(Topic.class), new EnumMap<>(Topic.class));
        topics.forEach((topic, description) -> {
            if (topic.keyed()) {
                layout.partitions.put(topic, description.partitions().size());
            }
            if (Topic.remembered().contains(topic)) {
                layout.ids.put(topic, description.topicId().toString());
            }
        });
        return layout;
    }

    static RecordedLayout read(TopicAdmin admin) {
        if (!admin.describe().containsKey(Topic.LAYOUT)) {
            return NONE;
        }
        KafkaSettings kafka = admin.kafka();
        List<byte[]> values = new ArrayList<>();
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10))) {
            List<TopicPartition> first = Partitions.all(kafka.topic(Topic.LAYOUT), 1);
            consumer.assign(first);
            Partitions.readToEnd(consumer, first, record -> values.add(record.value()));
        }
        return values.isEmpty() ? NONE : decode(kafka.topic(Topic.LAYOUT), values.get(values.size() - 1));
    }

    void write(KafkaSettings kafka) {
        try (Producer<byte[], byte[]> producer = kafka.producer(Map.of())) {
            KafkaCalls.await(producer.send(new ProducerRecord<>(kafka.topic(Topic.LAYOUT), 0, KEY, encode())));
        }
    }

    /** The topics that are missing now, or have another id. */
    Set<Topic> lostTopics(TopicAdmin admin) {
        if (!ids.isEmpty()) {
            return replacedIn(awaitTopics(admin));
        }
        // Without ids, a topic is known to be lost if it is missing although the pipeline has run.
        Map<Topic, TopicDescription> written = admin.describe();
        written.keySet().retainAll(WRITTEN_LAST);
        if (admin.ends(TopicAdmin.partitionsOf(written.values()), IsolationLevel.READ_UNCOMMITTED).values().stream()
                .allMatch(end -> end == 0)) {
            return Set.of();
        }
        Set<Topic> missing = Topic.remembered();
        missing.removeAll(admin.describeUntil(found -> found.keySet().containsAll(missing), DOUBT)
                .keySet());
        return missing;
    }

    /** Describes the topics, and gives those that are missing a moment to appear. */
    Map<Topic, TopicDescription> awaitTopics(TopicAdmin admin) {
        return admin.describeUntil(found -> found.keySet().containsAll(ids.keySet()), DOUBT);
    }

    Set<Topic> replacedIn(Map<Topic, TopicDescription> found) {
        Map<Topic, String> now = of(found).ids;
        Set<Topic> replaced = EnumSet.copyOf(ids.keySet());
        replaced.removeIf(topic -> Objects.equals(ids.get(topic), now.get(topic)));
        return replaced;
    }

    static RecordedLayout decode(String topicName, byte[] value) {
        JsonNode json;
        try {
            json = JSON.readTree(value);
        } catch (IOException e) {
            throw new KafkaSetupException(
                    "Topic " + topicName + " holds another program's records: use another --topic-prefix", e);
        }
        if (json.path("format").asInt() != FORMAT) {
            throw new KafkaSetupException("Topic " + topicName + " has format " + json.path("format")
                    + " but this release reads format " + FORMAT + ": upgrade Coterie");
        }
        RecordedLayout layout = of(Map.of());
        for (Topic topic : Topic.values()) {
            if (json.path("partitions").has(topic.suffix())) {
                layout.partitions.put(
                        topic, json.path("partitions").path(topic.suffix()).asInt());
            }
            if (json.path("ids").has(topic.suffix())) {
                layout.ids.put(topic, json.path("ids").path(topic.suffix()).asText());
            }
        }
        return layout;
    }

    byte[] encode() {
        ObjectNode json = JSON.createObjectNode().put("format", FORMAT);
        partitions.forEach(
                (topic, count) -> json.withObjectProperty("partitions").put(topic.suffix(), count));
        ids.forEach((topic, id) -> json.withObjectProperty("ids").put(topic.suffix(), id));
        return json.toString().getBytes(UTF_8);
    }
}
