package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.worker.internal.round.Activity;
import dev.coterie.worker.internal.round.Census;
import dev.coterie.worker.internal.round.Context;
import dev.coterie.worker.internal.round.Shard;
import dev.coterie.worker.internal.version.History;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** One spell of owning a partition, from reading both topics from their start to losing it or failing. */
final class OwnedPartition {
    private static final long PROGRESS_MILLIS = 100;

    final Shard shard;
    final SolutionLog log;

    private final int number;
    private final long takenAt = System.currentTimeMillis();
    private final Chase chase = new Chase(takenAt);
    private volatile ConsumerGroupMetadata membership;
    private long position;
    private long end;
    private long progressAt = Long.MIN_VALUE;

    OwnedPartition(
            KafkaSettings kafka, int number, ConsumerGroupMetadata group, Context context, MeterRegistry registry) {
        this.number = number;
        membership = group;
        log = new SolutionLog(kafka, number, () -> membership, registry);
        shard = new Shard(context, log);
    }

    void accept(List<ConsumerRecord<byte[], byte[]>> records) {
        for (ConsumerRecord<byte[], byte[]> record : records) {
            shard.accept(PairsCodec.decode(record.key(), record.value()), record.offset(), record.timestamp());
            position = record.offset() + 1;
        }
    }

    /** Takes the offset of the next record. It can move without one, past transaction markers. */
    void reach(long offset) {
        position = offset;
    }

    Activity step(Sighting sighting, ConsumerGroupMetadata group, long now) {
        membership = group;
        Long sighted = sighting.ends().get(number);
        if (sighted != null) {
            end = sighted;
            chase.sight(end, sighting.askedAt());
        }
        chase.advance(position, System.currentTimeMillis());
        log.publisherReached(sighting.published().getOrDefault(number, 0L));
        Map<String, History> histories = chase.caughtUp() ? log.takeHistories() : null;
        if (histories != null) {
            shard.start(histories, now, position);
        }
        Activity activity = shard.started() ? shard.step(now, position) : Activity.SOLVING;
        if (now >= progressAt) {
            progressAt = now + PROGRESS_MILLIS;
            log.writtenBelow(shard.writtenBelow(position));
        }
        return activity;
    }

    boolean lapped() {
        return chase.lapped(System.currentTimeMillis());
    }

    long lag() {
        return Math.max(0, end - position);
    }

    Census census() {
        return shard.census().plus(new Census(0, 0, 0, 0, shard.started() ? log.writingSince() : takenAt));
    }

    void close() {
        log.stop();
        shard.close();
    }
}
