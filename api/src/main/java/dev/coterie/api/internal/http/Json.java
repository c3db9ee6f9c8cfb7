package dev.coterie.api.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;

/** Builds and sends JSON bodies. */
public final class Json {
    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static void send(Context context, JsonNode body) {
        context.contentType("application/json").result(bytes(body));
    }

    static byte[] bytes(JsonNode body) {
        return (body + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
