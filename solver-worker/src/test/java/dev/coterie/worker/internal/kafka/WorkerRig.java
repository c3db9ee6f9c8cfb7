package dev.coterie.worker.internal.kafka;

import static dev.coterie.testkit.internal.TestKafka.eventually;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.testkit.internal.TestKafka;
import dev.coterie.worker.internal.Changes;
import dev.coterie.worker.internal.WorkerService;
import dev.coterie.worker.internal.WorkerSettings;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Workers on a real broker, with the test standing in for ingest and for the publisher. */
final class WorkerRig implements AutoCloseable {
    static final int PARTITIONS = 2;

    record Running(WorkerService service, MeterRegistry registry) {
        double meter(String name) {
            return registry.get(name).meter().measure().iterator().next().getValue();
        }
    }

    final KafkaSettings kafka;
    final Producer<byte[], byte[]> producer;
    final List<SolutionEntry> entries = new ArrayList<>();
    final List<SolutionKey> tombstones = new ArrayList<>();

    /** The sequence of its last record. */
    long lastCheckpoint;

    private final Consumer<byte[], byte[]> consumer;
    private final List<SolutionReader> readers = List.of(new SolutionReader(), new SolutionReader());
    private final List<WorkerService> workers = new ArrayList<>();
    private int markers;

    WorkerRig(String bootstrapServers) {
        kafka = new KafkaSettings(bootstrapServers, TestKafka.uniquePrefix());
        TopicLayout.ensure(kafka, PARTITIONS, null);
        producer = kafka.producer(Map.of());
        consumer = kafka.consumer(Map.of());
        consumer.assign(Partitions.all(kafka.topic(Topic.SOLUTIONS), PARTITIONS));
    }

    Running start(WorkerSettings settings) {
        MeterRegistry registry = new SimpleMeterRegistry();
        WorkerService worker = new WorkerService(kafka, settings.withInterval(Duration.ofMillis(20)), registry);
        workers.add(worker);
        worker.start();
        return new Running(worker, registry);
    }

    void send(List<GraphChange> changes) {
        for (GraphChange change : changes) {
            int partition = Partitions.of(change.graph(), PARTITIONS);
            var unused = producer.send(new ProducerRecord<>(
                    kafka.topic(Topic.PAIRS), partition, PairsCodec.key(change), PairsCodec.value(change)));
        }
        producer.flush();
    }

    /** Sends changes, and returns the clustering once a version includes them. */
    Clustering solve(Changes graph, List<GraphChange> changes) {
        String marker = "m" + ++markers;
        send(changes);
        send(List.of(graph.marker(marker)));
        eventually()
                .until(() -> read().stream()
                        .anyMatch(entry -> entry instanceof Acknowledgement done
                                && done.marker().equals(marker)));
        Clustering clustering = new Clustering(graph.graph());
        entries.stream().filter(entry -> entry.graph().equals(graph.graph())).forEach(clustering::apply);
        return clustering;
    }

    List<SolutionEntry> read() {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(20))) {
            readers.get(record.partition()).accept(record.key(), record.value()).ifPresent(entry -> {
                entries.add(entry);
                if (entry instanceof Checkpoint) {
                    lastCheckpoint = SolutionKey.decode(record.key()).sequence();
                }
            });
            if (record.value() == null) {
                tombstones.add(SolutionKey.decode(record.key()));
            }
        }
        return entries;
    }

    List<Long> versionNumbers(String graph) {
        return entries.stream()
                .filter(entry -> entry instanceof Version && entry.graph().equals(graph))
                .map(entry -> ((Version) entry).number())
                .toList();
    }

    @Override
    public void close() {
        workers.forEach(WorkerService::close);
        producer.close(Duration.ZERO);
        consumer.close();
    }
}
