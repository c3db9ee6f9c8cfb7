package dev.coterie.api.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI document as a judge of responses. A field that it does not describe is an error here. */
final class OpenApi {
    private static final JsonNode DOCUMENT = load();
    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

    private OpenApi() {}

    /** Every operation, as "GET /path". */
    static Set<String> operations() {
        Set<String> operations = new TreeSet<>();
        DOCUMENT.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(
                                method -> operations.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
        return operations;
    }

    static List<String> queryParameters(String method, String path) {
        return DOCUMENT.get("paths")
                .get(path)
                .get(method.toLowerCase(Locale.ROOT))
                .get("parameters")
                .valueStream()
                .map(parameter -> parameter.has("$ref")
                        ? DOCUMENT.at(parameter.get("$ref").asText().substring(1))
                        : parameter)
                .filter(parameter -> parameter.get("in").asText().equals("query"))
                .map(parameter -> parameter.get("name").asText())
                .toList();
    }

    static void check(Client.Reply reply) {
        String method = reply.response().request().method().toLowerCase(Locale.ROOT);
        String path = reply.response().request().uri().getRawPath();
        JsonNode response = DOCUMENT.at("/components/responses/Problem");
        if (reply.status() < 400) {
            JsonNode operation = DOCUMENT.get("paths").properties().stream()
                    .filter(entry -> path.matches(entry.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(path + " is not described"))
                    .getValue()
                    .path(method);
            response = operation.path("responses").path(Integer.toString(reply.status()));
        }
        String type = reply.header("Content-Type").replaceAll(";.*", "");
        JsonNode content = response.path("content");
        assertThat(content.has(type) || content.has("*/*"))
                .as("%s %s is described as giving %d %s", method, path, reply.status(), type)
                .isTrue();
        if (content.has(type) && type.endsWith("json")) {
            Schema schema = SCHEMAS.computeIfAbsent(content.get(type).get("schema"), OpenApi::compile);
            assertThat(schema.validate(reply.json())).as("%s %s", method, path).isEmpty();
        }
    }

    private static Schema compile(JsonNode schema) {
        ObjectNode root = schema.deepCopy();
        root.set("$defs", DOCUMENT.at("/components/schemas"));
        JsonNode standalone = Client.parse(root.toString().replace("#/components/schemas/", "#/$defs/"));
        close(standalone);
        return REGISTRY.getSchema(standalone);
    }

    private static void close(JsonNode node) {
        node.forEach(OpenApi::close);
        if (node instanceof ObjectNode schema && schema.has("properties")) {
            schema.put("additionalProperties", false);
        }
    }

    private static JsonNode load() {
        try (InputStream in = OpenApi.class.getResourceAsStream("/openapi.json")) {
            return Client.parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
