package dev.coterie.cli.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.api.internal.publish.PublicJson;
import dev.coterie.formats.internal.text.MessageText;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Follows one graph's record on {@code clusterings}. */
final class LatestSummary implements Consumer<ConsumerRecord<byte[], byte[]>> {

    private final String graph;
    private final byte[] key;
    private long version;
    private byte @Nullable [] json;

    LatestSummary(String graph) {
        this.graph = graph;
        key = graph.getBytes(UTF_8);
    }

    @Override
    public void accept(ConsumerRecord<byte[], byte[]> record) {
        if (Arrays.equals(key, record.key())) {
            version = PublicJson.versionOf(record);
            json = record.value();
        }
    }

    /** 0 before the first. */
    long version() {
        return version;
    }

    /** False for a graph that was deleted or never published. */
    boolean exists() {
        return json != null;
    }

    long items() {
        return exists() ? PublicJson.parse(json).path("items").asLong() : 0;
    }

    boolean failed() {
        return exists() && PublicJson.parse(json).path("status").asText().equals("failed");
    }

    /** Whether the worker has given up on the graph or on a part of it, so that the clusters may be out of date. */
    boolean unsolved() {
        return exists() && !failed() && PublicJson.parse(json).hasNonNull("failure");
    }

    String describe() {
        if (json == null) {
            return "Graph " + graph + " does not exist.";
        }
        JsonNode summary = PublicJson.parse(json);
        String status = summary.path("status").asText();
        String bound = status.equals("bounded")
                ? " below by " + MessageText.number(summary.path("lowerBound").asDouble())
                : "";
        String answer = failed()
                ? ""
                : MessageText.count(summary.path("clusters").asLong(), "cluster") + ", cost "
                        + MessageText.number(summary.path("cost").asDouble()) + ", ";
        String failure =
                summary.hasNonNull("failure") ? ": " + summary.path("failure").asText() : ".";
        return "Version " + version + " of " + graph + ": "
                + MessageText.count(summary.path("items").asLong(), "item") + ", "
                + MessageText.count(summary.path("pairs").asLong(), "pair") + ", " + answer + status + bound + failure;
    }
}
