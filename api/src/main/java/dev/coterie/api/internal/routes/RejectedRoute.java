package dev.coterie.api.internal.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.api.internal.http.Json;
import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.Route;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.observation.RejectedHeaders;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;

/** The end of the {@code rejected} topic, read when asked for: a flood of bad records must cost the mirror nothing. */
final class RejectedRoute {
    private static final int TAIL_OFFSETS = 1_000;
    private static final int EXCERPT_BYTES = 2_048;
    private static final int READERS_AT_ONCE = 2;
    /** On a compressed topic, nothing else bounds the memory of one poll. */
    private static final int RECORDS_AT_ONCE = 16;

    private final Supplier<RouteServices> backend;
    private final ConcurrencyLimit turns = new ConcurrencyLimit(READERS_AT_ONCE);

    RejectedRoute(Supplier<RouteServices> backend) {
        this.backend = backend;
    }

    List<Route> routes() {
        return List.of(Route.read("/v1/rejected", context -> turns.take(() -> list(context))));
    }

    private void list(Context context) {
        Page page = Page.of(context);
        List<JsonNode> records = new ArrayList<>();
        readTail(backend.get(), record -> {
            // Among equal times, the later offset comes first.
            String place = String.format("%019d", Long.MAX_VALUE - record.offset());
            page.offer((double) record.timestamp(), place, Integer.toString(record.partition()), records.size());
            records.add(describe(record));
        });
        Json.send(context, page.writeTo(Json.object(), "rejected", index -> records.get((int) index)));
    }

    private static void readTail(
            RouteServices from, java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        from.sender().requireKafka();
        try (Consumer<byte[], byte[]> consumer = from.kafka()
                .consumer(Map.of(
                        ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 4_000,
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG, RECORDS_AT_ONCE,
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20))) {
            // The topic may be given more partitions at any time.
            String topic = from.kafka().topic(Topic.REJECTED);
            List<TopicPartition> partitions =
                    Partitions.all(topic, consumer.partitionsFor(topic).size());
            if (partitions.isEmpty()) {
                throw Problem.unavailable("The topic " + topic + " is gone: run 'coterie repair'");
            }
            consumer.assign(partitions);
            Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(partitions);
            consumer.endOffsets(partitions)
                    .forEach((partition, end) -> consumer.seek(
                            partition, Math.max(beginnings.getOrDefault(partition, 0L), end - TAIL_OFFSETS)));
            Partitions.readToEnd(consumer, partitions, reader);
        } catch (KafkaException e) {
            throw Problem.unavailable(
                    String.valueOf(KafkaCalls.explain(from.kafka(), e).getMessage()));
        }
    }

    private static JsonNode describe(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value() == null ? new byte[0] : record.value();
        ObjectNode json = Json.object()
                .put("timestamp", record.timestamp())
                .put("value", new String(value, 0, Math.min(value.length, EXCERPT_BYTES), UTF_8))
                .put("truncated", value.length > EXCERPT_BYTES);
        copy(record, RejectedHeaders.REASON, json, "reason");
        copy(record, RejectedHeaders.MESSAGE, json, "message");
        copy(record, RejectedHeaders.TOPIC, json, "topic");
        copy(record, RejectedHeaders.PARTITION, json, "partition");
        copy(record, RejectedHeaders.OFFSET, json, "offset");
        return json;
    }

    private static void copy(ConsumerRecord<byte[], byte[]> record, String name, ObjectNode json, String field) {
        Header header = record.headers().lastHeader(name);
        json.put(field, header == null || header.value() == null ? "" : new String(header.value(), UTF_8));
    }
}
