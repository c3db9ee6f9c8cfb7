package dev.coterie.api.internal.publish;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.RecordSink;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.Version;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.function.Consumer;

/** Fills output topics that were lost, while no role runs. */
public record OutputRecovery(KafkaSettings kafka, TopicLayout layout) {
    /** Publishes the versions that wait in {@code solutions}, so that none can follow a later one. */
    public void publishWaiting() {
        Publisher publisher = new Publisher(kafka, layout, new SimpleMeterRegistry());
        try {
            while (!publisher.atEnd()) {
                publisher.step();
            }
        } finally {
            publisher.close();
        }
    }

    /** Writes every item's assignment, under the graph's latest version. */
    public void writeAssignments(Clustering graph, RecordSink sink) {
        for (Cluster cluster : graph.clusters()) {
            for (String item : cluster.members()) {
                sink.send(VersionRecords.assignment(graph.graph(), item, cluster.id(), graph.version())
                        .toRecord(kafka, layout));
            }
        }
    }

    /**
     * Returns what writes a graph's latest summary, as that of a version in which nothing moved, or its tombstone. It
     * passes over the graphs that have one by now.
     */
    public Consumer<Clustering> summaryWriter(RecordSink sink) {
        PublishedVersions published = PublishedVersions.read(kafka, layout);
        return graph -> {
            Version unchanged = new Version(graph.graph(), graph.version(), graph.summary(), List.of());
            if (!published.includes(unchanged, 0)) {
                sink.send(new VersionRecords(unchanged).next().toRecord(kafka, layout));
            }
        };
    }
}
