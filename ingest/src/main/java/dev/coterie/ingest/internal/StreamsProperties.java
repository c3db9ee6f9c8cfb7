package dev.coterie.ingest.internal;

import dev.coterie.ingest.internal.topology.IngestTopology;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.ObservationLimits;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The configuration of Kafka Streams: tuning that the operator may override, then what the guarantees need. */
final class StreamsProperties {
    private static final int LEAST_POLL_RECORDS = 16;
    private static final int MOST_POLL_RECORDS = 10_000;
    private static final int LEAST_BUFFER_BYTES = 2 * Topic.MAX_REJECTED_BYTES;
    private static final int MOST_SEND_BYTES = 32 << 20;

    private StreamsProperties() {}

    static Properties of(KafkaSettings kafka, IngestSettings settings, int replicationFactor) {
        Properties properties = new Properties();
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        properties.putAll(KafkaSettings.TRANSACTION_TUNING);
        boundBuffers(properties, settings.bufferBytes() / settings.threads());
        properties.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 4 << 20);
        properties.put(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        properties.put(ProducerConfig.SEND_BUFFER_CONFIG, -1);
        // Each task has one input, so there is nothing to wait for, and checking costs a seventh of the time.
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        // Batches hold the original records, and only a closed segment is deleted.
        properties.put(StreamsConfig.topicPrefix(TopicConfig.SEGMENT_MS_CONFIG), "3600000");
        // A commit that is due waits for the poll to return.
        properties.put(StreamsConfig.POLL_MS_CONFIG, 20);
        // Together these bound how long a killed instance holds up its graphs.
        properties.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        properties.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
        properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 15_000);
        // Partitions that are added to observations are read within seconds.
        properties.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 5_000);
        // A new instance takes over its share soon after it has warmed up.
        properties.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);

        properties.putAll(kafka.commonConfig());

        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, IngestTopology.applicationId(kafka));
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(StreamsConfig.STATE_DIR_CONFIG, settings.stateDirectory().toString());
        properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, settings.threads());
        properties.put(
                StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                settings.commitInterval().toMillis());
        properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topic.MAX_REJECTED_BYTES);
        properties.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, replicationFactor);
        properties.put(
                StreamsConfig.topicPrefix(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG),
                Integer.toString(TopicLayout.minInSyncReplicas(replicationFactor)));
        return properties;
    }

    /**
     * Kafka bounds a fetch by its compressed size, and a poll only by its number of records. Streams works off each poll
     * before the next, so that number is all that bounds the decompressed bytes.
     */
    private static void boundBuffers(Properties properties, long threadBytes) {
        long records = Math.max(LEAST_POLL_RECORDS, threadBytes / ObservationLimits.RECORD_BYTES / 4);
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, (int) Math.min(MOST_POLL_RECORDS, records));
        // One fetch is read while the next arrives, and the changelog has a consumer of its own.
        long fetchBytes = Math.max(LEAST_BUFFER_BYTES, threadBytes / 8);
        properties.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, (int)
                Math.min(ConsumerConfig.DEFAULT_FETCH_MAX_BYTES, fetchBytes));
        long sendBytes = Math.max(LEAST_BUFFER_BYTES, threadBytes / 4);
        properties.put(ProducerConfig.BUFFER_MEMORY_CONFIG, Math.min(MOST_SEND_BYTES, sendBytes));
    }
}
