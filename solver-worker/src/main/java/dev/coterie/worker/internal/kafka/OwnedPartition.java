package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.kafka.CatchUpTracker;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.worker.internal.round.GraphStatistics;
import dev.coterie.worker.internal.round.PartitionGraphs;
import dev.coterie.worker.internal.round.RoundContext;
import dev.coterie.worker.internal.round.StepUrgency;
import dev.coterie.worker.internal.version.VersionHistory;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** One period of owning a partition, from reading both topics from their start to losing it or failing. */
final class OwnedPartition {
    private static final long PROGRESS_MILLIS = 100;

    final PartitionGraphs graphs;
    final SolutionLog log;

    private final TopicPartition pairs;
    private final long takenAt = System.currentTimeMillis();
    private final CatchUpTracker catchUp = new CatchUpTracker(takenAt);
    private volatile ConsumerGroupMetadata membership;
    private long position;
    private long end;
    private long progressAt = Long.MIN_VALUE;

    OwnedPartition(
            KafkaSettings kafka,
            int number,
            ConsumerGroupMetadata group,
            RoundContext context,
            MeterRegistry registry) {
        pairs = new TopicPartition(kafka.topic(Topic.PAIRS), number);
        membership = group;
        log = new SolutionLog(kafka, number, () -> membership, registry);
        graphs = new PartitionGraphs(context, log);
    }

    void accept(List<ConsumerRecord<byte[], byte[]>> records) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            graphs.accept(PairsCodec.decode(record.key(), record.value()), record.offset(), record.timestamp());
            position = record.offset() + 1;
        }
    }

    /** Takes the offset of the next record. It can move without one, past transaction markers. */
    void reach(long offset) {
        position = offset;
    }

    StepUrgency step(PolledOffsets offsets, ConsumerGroupMetadata group, long now) {
        membership = group;
        Long latestEnd = offsets.ends().get(pairs.partition());
        if (latestEnd != null) {
            end = latestEnd;
            catchUp.noteEnds(Map.of(pairs, end), offsets.askedAt());
        }
        catchUp.notePositions(unused -> position, System.currentTimeMillis());
        log.publisherReached(offsets.published().getOrDefault(pairs.partition(), 0L));
        Map<String, VersionHistory> histories = catchUp.caughtUp() ? log.takeHistories() : null;
        if (histories != null) {
            graphs.start(histories, now, position);
        }
        StepUrgency activity = graphs.started() ? graphs.step(now, position) : StepUrgency.SOLVING;
        if (now >= progressAt) {
            progressAt = now + PROGRESS_MILLIS;
            log.writtenBelow(graphs.writtenBelow(position));
        }
        return activity;
    }

    boolean mayHaveMissedTombstones() {
        return catchUp.mayHaveMissedTombstones(System.currentTimeMillis());
    }

    long lag() {
        return Math.max(0, end - position);
    }

    GraphStatistics statistics() {
        return graphs.statistics()
                .plus(new GraphStatistics(0, 0, 0, 0, 0, graphs.started() ? log.writingSince() : takenAt));
    }

    void close() {
        log.stop();
        graphs.close();
    }
}
