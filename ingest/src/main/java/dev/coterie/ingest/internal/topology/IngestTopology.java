package dev.coterie.ingest.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;

/**
 * Builds the topology. Its names are part of the names of stored topics.
 *
 * <pre>
 * observations ─► BatchingProcessor ─► by-graph (batches) ─► VoteProcessor ─► pairs
 *                      │                                          │   └──────► votes changelog
 *                      └──────────────► rejected ◄────────────────┘
 * </pre>
 */
public final class IngestTopology {
    static final String REPARTITION = "by-graph";

    private IngestTopology() {}

    public static String applicationId(KafkaSettings kafka) {
        return ConsumerGroup.INGEST.id(kafka);
    }

    /** Takes the partition count of {@code pairs}, and the largest record that {@code rejected} accepts. */
    public static Topology build(
            KafkaSettings kafka, int partitions, int maxRejectedBytes, GraphLimits limits, IngestMetrics metrics) {
        Serde<byte[]> bytes = Serdes.ByteArray();
        RejectedRecords rejections = new RejectedRecords(kafka.topic(Topic.OBSERVATIONS), maxRejectedBytes, metrics);
        metrics.stateLimit.set(limits.stateBytes());
        StreamsBuilder builder = new StreamsBuilder()
                .addStateStore(PreCommitHook.builder(BatchingProcessor.HOOK))
                .addStateStore(PreCommitHook.builder(VoteProcessor.HOOK))
                .addStateStore(VoteStore.builder(metrics));

        Consumed<byte[], byte[]> observations = Consumed.with(bytes, bytes)
                .withName("observations")
                // With a policy named here Streams does the reset itself, where a skip of expired input can be seen.
                .withOffsetResetPolicy(AutoOffsetReset.earliest())
                .withTimestampExtractor(
                        (record, previous) -> record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp());
        KStream<byte[], byte[]> routed = builder.stream(kafka.topic(Topic.OBSERVATIONS), observations)
                .process(() -> new BatchingProcessor(rejections), Named.as("route"), BatchingProcessor.HOOK);
        routed.to(kafka.topic(Topic.REJECTED), Produced.with(bytes, bytes).withName(BatchingProcessor.REJECTED));

        KStream<byte[], byte[]> applied = routed.repartition(Repartitioned.with(bytes, bytes)
                        .withName(REPARTITION)
                        .withNumberOfPartitions(partitions)
                        .withStreamPartitioner(byGraph(key -> new String(key, UTF_8), partitions)))
                .process(
                        () -> new VoteProcessor(limits, rejections, metrics),
                        Named.as("apply"),
                        VoteProcessor.HOOK,
                        VoteStore.NAME);
        applied.to(kafka.topic(Topic.REJECTED), Produced.with(bytes, bytes).withName(VoteProcessor.REJECTED));
        applied.to(
                kafka.topic(Topic.PAIRS),
                Produced.with(bytes, bytes, byGraph(PairsCodec::graph, partitions))
                        .withName(VoteProcessor.PAIRS));
        return builder.build();
    }

    /** Keeps to the count that was checked at start, even if partitions are added to a topic later. */
    @SuppressWarnings("removal") // Kafka deprecates the only method that a partitioner must implement.
    private static StreamPartitioner<byte[], byte[]> byGraph(Function<byte[], String> graphOfKey, int partitions) {
        return (topic, key, value, actual) -> Optional.of(Set.of(Partitions.of(graphOfKey.apply(key), partitions)));
    }
}
