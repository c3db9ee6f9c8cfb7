package dev.coterie.api.internal.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.protocol.internal.kafka.PartitionReader;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.ClusterIds;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.SummaryModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The public shapes of a summary, an assignment and an event, which the topics and the routes share. */
public final class PublicJson {
    static final String VERSION_HEADER = "coterie.version";

    private static final ObjectMapper JSON = new ObjectMapper();

    private PublicJson() {}

    /** The version of any output record. Tombstones have one too. */
    public static long versionOf(ConsumerRecord<byte[], byte[]> record) {
        return Long.parseLong(PartitionReader.header(record, VERSION_HEADER));
    }

    public static JsonNode parse(byte @Nullable [] json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException("An output topic holds a record that Coterie did not write", e);
        }
    }

    public static ObjectNode summary(String graph, long version, Summary summary) {
        Summary.Work work = summary.work();
        ObjectNode json = versioned(graph, version)
                .put("items", summary.items())
                .put("pairs", summary.pairs())
                .put("clusters", summary.clusters())
                .put("constraints", summary.constraints())
                .put("conflicts", summary.conflicts())
                .put("cost", summary.cost())
                .put("lowerBound", summary.lowerBound())
                .put("status", name(summary.status()))
                .put("failure", summary.failure())
                .put("solveMillis", work.solveMillis())
                .put("lambda", work.lambda())
                .put("almIterations", work.almIterations())
                .put("answerStage", work.answerStage())
                .put("boundStage", work.boundStage())
                .put("warm", work.warm())
                .put("timestamp", summary.timestamp());
        json.properties().removeIf(field -> field.getValue().isNull());
        SummaryModel model = summary.model();
        return model == null ? json : json.set("model", model(model));
    }

    /** The model of a summary that {@link #summary} wrote, if it has one. */
    public static @Nullable SummaryModel modelOf(JsonNode summary) {
        JsonNode model = summary.get("model");
        if (model == null) {
            return null;
        }
        Map<String, SummaryModel.Factors> observers = new HashMap<>();
        model.path("observers").properties().forEach(own -> observers.put(own.getKey(), factorsOf(own.getValue())));
        return new SummaryModel(
                model.path("unobservedPenalty").asDouble(),
                model.path("offset").asDouble(),
                model.path("sourceOffset").asDouble(),
                factorsOf(model),
                observers);
    }

    private static SummaryModel.Factors factorsOf(JsonNode json) {
        return new SummaryModel.Factors(
                json.path("similar").asDouble(), json.path("dissimilar").asDouble());
    }

    private static ObjectNode model(SummaryModel model) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("unobservedPenalty", model.unobservedPenalty())
                .put("offset", model.offset())
                .put("sourceOffset", model.sourceOffset());
        put(model.usual(), json);
        ObjectNode observers = json.putObject("observers");
        model.observers().forEach((name, factors) -> put(factors, observers.putObject(name)));
        return json;
    }

    private static void put(SummaryModel.Factors factors, ObjectNode json) {
        json.put("similar", factors.similar()).put("dissimilar", factors.dissimilar());
    }

    public static ObjectNode assignment(String graph, String item, long cluster, long version) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("graph", graph)
                .put("item", item)
                .put("cluster", ClusterIds.text(cluster))
                .put("version", version);
    }

    public static ObjectNode event(String graph, long version, ClusterEvent event) {
        ObjectNode json = versioned(graph, version)
                .put("type", name(event.type()))
                .put("cluster", ClusterIds.text(event.cluster()))
                .put("size", event.size());
        ArrayNode from = json.putArray("from");
        event.from().forEach(id -> from.add(ClusterIds.text(id)));
        event.added().forEach(json.putArray("added")::add);
        event.removed().forEach(json.putArray("removed")::add);
        event.deleted().forEach(json.putArray("deleted")::add);
        return json;
    }

    public static ObjectNode versioned(String graph, long version) {
        return JsonNodeFactory.instance.objectNode().put("graph", graph).put("version", version);
    }

    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
