package dev.coterie.api.internal;

import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.CREATED;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Stands in for ingest and the worker, by writing their topics directly. */
public final class Feed implements AutoCloseable {
    public static final Summary SUMMARY = new Summary(
            3,
            3,
            0,
            0,
            1,
            1.5,
            1.25,
            Summary.Status.BOUNDED,
            null,
            new Summary.Work(12, 0.25, 40, "search", "cycles", true),
            0,
            1_700_000_000_000L,
            0);

    public final KafkaSettings kafka;
    public final TopicLayout layout;
    private final Producer<byte[], byte[]> producer;
    private long sequence;

    public Feed(KafkaSettings kafka) {
        this.kafka = kafka;
        layout = TopicLayout.ensure(kafka, 2, null);
        producer = kafka.producer(Map.of());
    }

    public static List<ClusterEvent> created(long cluster, List<String> items) {
        return ClusterEvent.inParts(CREATED, cluster, items.size(), List.of(), items, List.of(), List.of());
    }

    /** A first version with the clusters k1, k2 and so on. */
    public static Version first(String graph, List<List<String>> clusters) {
        List<ClusterEvent> events = new ArrayList<>();
        for (int index = 0; index < clusters.size(); index++) {
            events.addAll(created(index + 1, clusters.get(index)));
        }
        return new Version(graph, 1, SUMMARY, events);
    }

    public void votes(String graph, String a, String b, Vote... votes) {
        change(new GraphChange.Pair(graph, a, b, List.of(votes)));
    }

    public void change(GraphChange change) {
        send(Topic.PAIRS, change.graph(), PairsCodec.key(change), PairsCodec.value(change));
    }

    public void solution(SolutionEntry entry) {
        SolutionCodec.encode(entry).forEach(part -> part(entry.graph(), part));
    }

    public void part(String graph, byte[] part) {
        send(Topic.SOLUTIONS, graph, new SolutionKey(graph, sequence++).encode(), part);
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        var unused = producer.send(record);
        producer.flush();
    }

    /** All that is committed on a topic. */
    public List<ConsumerRecord<byte[], byte[]>> read(Topic topic) {
        List<TopicPartition> partitions = Partitions.all(kafka.topic(topic), layout.partitions(topic));
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of("fetch.max.wait.ms", 10))) {
            consumer.assign(partitions);
            Partitions.readToEnd(consumer, partitions, records::add);
        }
        return records;
    }

    private void send(Topic topic, String graph, byte[] key, byte[] value) {
        send(new ProducerRecord<>(kafka.topic(topic), Partitions.of(graph, layout.partitions(topic)), key, value));
    }

    @Override
    public void close() {
        producer.close();
    }
}
