package dev.coterie.cli.internal.repair;

import dev.coterie.api.internal.publish.OutputRecovery;
import dev.coterie.ingest.internal.votes.VoteRecovery;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.RecordSink;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Fills empty topics from those that are left, while no role runs. {@code notes} is told what could not be restored. */
record TopicRebuild(KafkaSettings kafka, TopicAdmin topics, TopicLayout layout, Consumer<String> notes) {
    void pairsFromChangelog() {
        try (RecordSink sink = new RecordSink(kafka)) {
            for (int number = 0; number < layout.partitions(Topic.PAIRS); number++) {
                int partition = number;
                VoteRecovery.pairsFromChangelog(
                        reader ->
                                read(Topic.CHANGELOG, partition, record -> reader.accept(record.key(), record.value())),
                        change -> sink.send(
                                record(Topic.PAIRS, partition, PairsCodec.key(change), PairsCodec.value(change))));
            }
        }
    }

    void changelogFromPairs() {
        try (RecordSink sink = new RecordSink(kafka)) {
            for (int number = 0; number < layout.partitions(Topic.PAIRS); number++) {
                int partition = number;
                Map<ByteBuffer, GraphChange> live = new HashMap<>();
                read(
                        Topic.PAIRS,
                        partition,
                        record -> live.compute(
                                ByteBuffer.wrap(record.key()),
                                (key, before) -> record.value() == null
                                        ? null
                                        : PairsCodec.decode(record.key(), record.value())));
                VoteRecovery.changelogFromPairs(
                                live.values(),
                                (key, value) -> sink.send(record(Topic.CHANGELOG, partition, key, value)))
                        .forEach(graph -> notes.accept("Graph " + graph + " was half deleted: delete it again."));
            }
        }
    }

    void solutionsFromOutputs() {
        ToLongFunction<String> pairsEnd = endsOfPairs();
        Map<String, GraphOutputs> graphs = new TreeMap<>();
        Map<String, Long> recordsEver = new HashMap<>();
        for (Topic topic : List.of(Topic.CLUSTERINGS, Topic.CLUSTER_EVENTS, Topic.ASSIGNMENTS)) {
            long[] ends = new long[layout.partitions(topic)];
            for (int partition = 0; partition < ends.length; partition++) {
                ends[partition] = read(
                        topic,
                        partition,
                        record -> graphs.computeIfAbsent(GraphOutputs.graphOf(record), GraphOutputs::new)
                                .accept(topic, record));
            }
            graphs.keySet()
                    .forEach(graph -> recordsEver.merge(graph, ends[Partitions.of(graph, ends.length)], Math::max));
        }
        try (RecordSink sink = new RecordSink(kafka)) {
            graphs.forEach((name, graph) -> {
                append(graph.checkpoint(recordsEver.getOrDefault(name, 0L), pairsEnd.applyAsLong(name)), 0, sink);
                if (!graph.hasAllMerges()) {
                    notes.accept("The early events of graph " + name
                            + " are gone, so ids that were retired then lead nowhere.");
                }
            });
        }
    }

    /**
     * A summary names the offset of {@code pairs} that its bound holds for, and a new topic counts its offsets anew. So
     * each graph gets a version without a bound, at the new end, and the worker solves it again.
     */
    void forgetBounds() {
        ToLongFunction<String> pairsEnd = endsOfPairs();
        try (RecordSink sink = new RecordSink(kafka)) {
            forEachGraph((graph, nextSequence) -> {
                Summary summary = graph.summary();
                if (summary != null) {
                    append(
                            new Version(
                                    graph.graph(),
                                    graph.version() + 1,
                                    summary.unbounded(pairsEnd.applyAsLong(graph.graph()), summary.failure()),
                                    List.of()),
                            nextSequence,
                            sink);
                }
            });
        }
    }

    void outputsFromSolutions(boolean assignments, boolean summaries) {
        OutputRecovery outputs = new OutputRecovery(kafka, layout);
        outputs.publishWaiting();
        if (assignments) {
            try (RecordSink sink = new RecordSink(kafka)) {
                forEachGraph((graph, unused) -> outputs.writeAssignments(graph, sink));
            }
        }
        if (summaries) {
            try (RecordSink sink = new RecordSink(kafka)) {
                Consumer<Clustering> writer = outputs.summaryWriter(sink);
                forEachGraph((graph, unused) -> writer.accept(graph));
            }
        }
    }

    /** By graph. */
    private ToLongFunction<String> endsOfPairs() {
        List<TopicPartition> partitions = Partitions.all(kafka.topic(Topic.PAIRS), layout.partitions(Topic.PAIRS));
        Map<TopicPartition, Long> ends = topics.ends(partitions, IsolationLevel.READ_COMMITTED);
        return graph -> ends.getOrDefault(partitions.get(Partitions.of(graph, partitions.size())), 0L);
    }

    /** Replays {@code solutions}, and hands over each graph that has a version, with its next unused sequence. */
    private void forEachGraph(ObjLongConsumer<Clustering> action) {
        for (int partition = 0; partition < layout.partitions(Topic.SOLUTIONS); partition++) {
            Map<String, Clustering> graphs = new TreeMap<>();
            Map<String, Long> sequences = new HashMap<>();
            SolutionReader entries = new SolutionReader();
            read(Topic.SOLUTIONS, partition, record -> {
                SolutionKey key = SolutionKey.decode(record.key());
                sequences.merge(key.graph(), key.sequence() + 1, Math::max);
                entries.accept(record.key(), record.value())
                        .ifPresent(entry -> graphs.computeIfAbsent(entry.graph(), Clustering::new)
                                .apply(entry));
            });
            graphs.values().stream()
                    .filter(graph -> graph.version() > 0)
                    .forEach(graph -> action.accept(graph, sequences.getOrDefault(graph.graph(), 0L)));
        }
    }

    private void append(SolutionEntry entry, long firstSequence, RecordSink sink) {
        int partition = Partitions.of(entry.graph(), layout.partitions(Topic.SOLUTIONS));
        long sequence = firstSequence;
        for (byte[] value : SolutionCodec.encode(entry)) {
            sink.send(record(Topic.SOLUTIONS, partition, new SolutionKey(entry.graph(), sequence++).encode(), value));
        }
    }

    /** Returns the partition's end. */
    private long read(Topic topic, int partition, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        try (PartitionReader records = new PartitionReader(kafka, topic, partition)) {
            records.readAll(reader);
            return records.position();
        }
    }

    private ProducerRecord<byte[], byte[]> record(Topic topic, int partition, byte[] key, byte @Nullable [] value) {
        return new ProducerRecord<>(kafka.topic(topic), partition, key, value);
    }
}
