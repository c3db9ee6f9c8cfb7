package dev.coterie.ingest.internal;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.ingest.internal.votes.PublishedGraphs;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** An ingest service on a real broker, with a producer in front of it and a consumer behind it. */
final class IngestRig implements AutoCloseable {
    final KafkaSettings kafka;
    final List<ConsumerRecord<byte[], byte[]>> rejected = new ArrayList<>();
    MeterRegistry registry;
    IngestService service;

    private final IngestSettings settings;
    private final PublishedGraphs pairs = new PublishedGraphs();
    private final Producer<byte[], byte[]> producer;
    private final Consumer<byte[], byte[]> consumer;

    IngestRig(KafkaSettings kafka, IngestSettings settings) {
        this.settings = settings;
        this.kafka = kafka;
        start();
        producer = kafka.producer(Map.of("max.request.size", 8 << 20, "compression.type", "gzip"));
        consumer = kafka.consumer(Map.of());
        List<TopicPartition> outputs =
                new ArrayList<>(Partitions.all(kafka.topic(Topic.PAIRS), TopicLayout.DEFAULT_PARTITIONS));
        outputs.addAll(Partitions.all(kafka.topic(Topic.REJECTED), 1));
        consumer.assign(outputs);
    }

    void start() {
        registry = new SimpleMeterRegistry();
        service = new IngestService(kafka, settings, registry);
        service.start();
    }

    void send(int partition, Long timestamp, byte[] key, byte[] value) {
        var unused =
                producer.send(new ProducerRecord<>(kafka.topic(Topic.OBSERVATIONS), partition, timestamp, key, value));
    }

    void send(int partition, Observation observation) {
        send(partition, null, observation.graph().getBytes(UTF_8), ObservationWriter.toJson(observation));
    }

    /** The graphs once all that was sent has come through, as markers on every partition show. */
    Set<GraphChange> settle(String... graphs) {
        List<GraphChange> markers = new ArrayList<>();
        for (String graph : graphs) {
            for (int partition = 0; partition < TopicLayout.DEFAULT_PARTITIONS; partition++) {
                String id = UUID.randomUUID().toString();
                send(partition, new Observation.Marker(graph, id));
                markers.add(new GraphChange.Marker(graph, id, true));
            }
        }
        eventually().until(() -> poll().containsAll(markers));
        Set<GraphChange> state = pairs.state();
        state.removeIf(GraphChange.Marker.class::isInstance);
        return state;
    }

    Set<GraphChange> poll() {
        Partitions.readToEnd(consumer, consumer.assignment(), record -> {
            if (record.topic().equals(kafka.topic(Topic.REJECTED))) {
                rejected.add(record);
            } else {
                assertThat(record.partition())
                        .isEqualTo(Partitions.of(PairsCodec.graph(record.key()), TopicLayout.DEFAULT_PARTITIONS));
                pairs.accept(record.key(), record.value());
            }
        });
        return pairs.state();
    }

    @Override
    public void close() {
        service.close();
        producer.close();
        consumer.close();
    }
}
