package dev.coterie.ingest.internal;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports input that expired or was deleted before ingest read it. Kafka Streams would skip it without a word. */
final class LostInput {
    private static final Logger LOG = LoggerFactory.getLogger(LostInput.class);

    private final String observations;
    private final Counter records;
    private final Counter batches;

    /** Streams commits nothing until a record comes, so it can meet the same gap again after a rebalance. */
    private final Map<TopicPartition, Long> reportedBelow = new ConcurrentHashMap<>();

    LostInput(KafkaSettings kafka, MeterRegistry registry) {
        observations = kafka.topic(Topic.OBSERVATIONS);
        records = Counter.builder("coterie.ingest.records.lost")
                .description("Offsets of observations that were gone before ingest read them")
                .register(registry);
        batches = Counter.builder("coterie.ingest.batches.lost")
                .description("Offsets of the repartition topic that were gone before ingest applied them")
                .register(registry);
    }

    /** Takes the offset that ingest wanted next, which the partition does not hold, and where it goes on instead. */
    void resumeAt(TopicPartition partition, long wanted, long beginning) {
        if (wanted > beginning) {
            LOG.error(
                    "{} ends before offset {}, which ingest had reached, so Kafka has lost records that it had"
                            + " acknowledged. Ingest reads it again from offset {}: check the brokers' disks",
                    partition,
                    wanted,
                    beginning);
            return;
        }
        long first = Math.max(wanted, reportedBelow.getOrDefault(partition, 0L));
        if (first < beginning) {
            reportedBelow.put(partition, beginning);
            (partition.topic().equals(observations) ? records : batches).increment((double) (beginning - first));
            LOG.error(
                    "Offsets {} to {} of {} expired or were deleted before ingest read them, so up to {} records are"
                            + " lost: send those observations again, and check the topic's retention",
                    first,
                    beginning - 1,
                    partition,
                    beginning - first);
        }
    }
}
