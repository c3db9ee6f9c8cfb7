package dev.coterie.protocol.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;

/**
 * The one record of the {@code layout} topic: {@code {"format":1,"partitions":{"pairs":4,…}}}. Kafka does not
 * remember that a topic was given more partitions, and doing so would scatter each graph's records.
 */
final class FirstPartitionCounts {
    private static final int FORMAT = 1;
    private static final byte[] KEY = "layout".getBytes(UTF_8);

    private FirstPartitionCounts() {}

    static void checkAndRecord(KafkaSettings kafka, TopicLayout layout) {
        List<byte[]> values = new ArrayList<>();
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of("fetch.max.wait.ms", 10))) {
            List<TopicPartition> first = Partitions.all(kafka.topic(Topic.LAYOUT), 1);
            consumer.assign(first);
            Partitions.readToEnd(consumer, first, record -> values.add(record.value()));
        }
        if (values.isEmpty()) {
            write(kafka, layout);
        } else {
            check(kafka, layout, values.get(values.size() - 1));
        }
    }

    private static void check(KafkaSettings kafka, TopicLayout layout, byte[] value) {
        String place = "Topic " + kafka.topic(Topic.LAYOUT);
        JsonNode recorded;
        try {
            recorded = new ObjectMapper().readTree(value);
        } catch (IOException e) {
            throw new KafkaSetupException(place + " holds another program's records: use another --topic-prefix", e);
        }
        if (recorded.path("format").asInt() != FORMAT) {
            throw new KafkaSetupException(place + " has format " + recorded.path("format")
                    + " but this release reads format " + FORMAT + ": upgrade Coterie");
        }
        for (Topic topic : Topic.values()) {
            int now = layout.partitions(topic);
            int first = recorded.path("partitions").path(topic.suffix()).asInt(now);
            if (first != now) {
                throw new KafkaSetupException("Topic " + kafka.topic(topic) + " had " + first
                        + " partitions and now has " + now + ", which scatters its keys: recreate it with " + first
                        + " from a backup, or load the data again under a new --topic-prefix");
            }
        }
    }

    private static void write(KafkaSettings kafka, TopicLayout layout) {
        List<String> counts = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            if (topic.keyed()) {
                counts.add('"' + topic.suffix() + "\":" + layout.partitions(topic));
            }
        }
        String json = "{\"format\":" + FORMAT + ",\"partitions\":{" + String.join(",", counts) + "}}";
        try (Producer<byte[], byte[]> producer = kafka.producer(Map.of())) {
            producer.send(new ProducerRecord<>(kafka.topic(Topic.LAYOUT), 0, KEY, json.getBytes(UTF_8)))
                    .get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        }
    }
}
