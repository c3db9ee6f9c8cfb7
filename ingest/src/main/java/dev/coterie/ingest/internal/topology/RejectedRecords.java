package dev.coterie.ingest.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.RejectedHeaders;
import java.util.Arrays;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Makes the records of the {@code rejected} topic. */
final class RejectedRecords {
    /** Room for the headers and the batch around a record. */
    private static final int OVERHEAD_BYTES = 4 << 10;

    private final String topic;
    private final int mostBytes;
    private final IngestMetrics metrics;

    /** A record that the topic would refuse is cut short, since it would stop the stream. */
    RejectedRecords(String topic, int maxRecordBytes, IngestMetrics metrics) {
        mostBytes = maxRecordBytes - OVERHEAD_BYTES;
        this.topic = topic;
        this.metrics = metrics;
    }

    Record<byte[], byte[]> of(Origin origin, InvalidObservationException why, @Nullable String graph, long now) {
        metrics.rejected(why.reason());
        Headers headers = new RecordHeaders();
        add(headers, RejectedHeaders.REASON, why.reason().label());
        add(headers, RejectedHeaders.MESSAGE, why.getMessage());
        add(headers, RejectedHeaders.TOPIC, topic);
        add(headers, RejectedHeaders.PARTITION, origin.partition());
        add(headers, RejectedHeaders.OFFSET, origin.offset());
        add(headers, RejectedHeaders.TIMESTAMP, origin.timestamp());
        if (graph != null) {
            add(headers, RejectedHeaders.GRAPH, graph);
        }
        if (origin.size() <= mostBytes) {
            return new Record<>(origin.key(), origin.value(), now, headers);
        }
        add(headers, RejectedHeaders.TRUNCATED, origin.size());
        return new Record<>(half(origin.key()), half(origin.value()), now, headers);
    }

    private byte @Nullable [] half(byte @Nullable [] bytes) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, mostBytes / 2));
    }

    private static void add(Headers headers, String name, Object value) {
        headers.add(name, value.toString().getBytes(UTF_8));
    }
}
