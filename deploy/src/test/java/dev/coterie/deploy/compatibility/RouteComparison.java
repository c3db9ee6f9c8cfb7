package dev.coterie.deploy.compatibility;

import static dev.coterie.deploy.compatibility.SchemaComparison.resolve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.coterie.deploy.compatibility.SchemaComparison.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Finds where an OpenAPI document breaks clients of an earlier one: in routes, parameters, bodies and responses. */
final class RouteComparison {
    private final JsonNode released;
    private final JsonNode current;
    private final List<String> breaks = new ArrayList<>();

    private RouteComparison(JsonNode released, JsonNode current) {
        this.released = released;
        this.current = current;
    }

    static List<String> breaks(JsonNode released, JsonNode current) {
        RouteComparison comparison = new RouteComparison(released, current);
        for (var path : released.required("paths").properties()) {
            for (var method : path.getValue().properties()) {
                comparison.operation(
                        method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(),
                        method.getValue(),
                        current.path("paths").path(path.getKey()).path(method.getKey()));
            }
        }
        return comparison.breaks;
    }

    private void operation(String route, JsonNode old, JsonNode now) {
        if (gone(route, now)) {
            return;
        }
        if (old.has("security") && !old.get("security").equals(now.get("security"))) {
            breaks.add(route + " has other security");
        }
        parameters(route, parameters(released, old), parameters(current, now));
        JsonNode oldBody = resolve(released, old.path("requestBody"));
        JsonNode body = resolve(current, now.path("requestBody"));
        optionalAsBefore(route + " body", oldBody, body);
        content(route + " body", oldBody, body, Direction.INPUT);
        for (var status : old.path("responses").properties()) {
            response(
                    route + " " + status.getKey(),
                    resolve(released, status.getValue()),
                    resolve(current, now.path("responses").path(status.getKey())));
        }
    }

    private void parameters(String route, Map<String, JsonNode> old, Map<String, JsonNode> now) {
        old.keySet().stream()
                .filter(name -> !now.containsKey(name))
                .forEach(name -> breaks.add(route + " " + name + " is gone"));
        now.forEach((name, parameter) -> {
            optionalAsBefore(route + " " + name, old.getOrDefault(name, MissingNode.getInstance()), parameter);
            if (old.containsKey(name)) {
                schema(route + " " + name, old.get(name), parameter, Direction.INPUT);
            }
        });
    }

    private void response(String place, JsonNode old, JsonNode now) {
        if (!gone(place, now)) {
            content(place, old, now, Direction.OUTPUT);
            for (var header : old.path("headers").properties()) {
                gone(place + " header " + header.getKey(), now.path("headers").path(header.getKey()));
            }
        }
    }

    private void content(String place, JsonNode old, JsonNode now, Direction direction) {
        for (var type : old.path("content").properties()) {
            JsonNode later = now.path("content").path(type.getKey());
            if (!gone(place + " " + type.getKey(), later)) {
                schema(place + " " + type.getKey(), type.getValue(), later, direction);
            }
        }
    }

    private void schema(String place, JsonNode old, JsonNode now, Direction direction) {
        breaks.addAll(new SchemaComparison(released, current, direction)
                .breaks(place + " $", old.path("schema"), now.path("schema")));
    }

    private void optionalAsBefore(String place, JsonNode old, JsonNode now) {
        if (now.path("required").asBoolean() && !old.path("required").asBoolean()) {
            breaks.add(place + " is now required");
        }
    }

    private boolean gone(String place, JsonNode now) {
        if (now.isMissingNode()) {
            breaks.add(place + " is gone");
        }
        return now.isMissingNode();
    }

    private static Map<String, JsonNode> parameters(JsonNode document, JsonNode operation) {
        Map<String, JsonNode> parameters = new TreeMap<>();
        for (JsonNode listed : operation.path("parameters")) {
            JsonNode parameter = resolve(document, listed);
            parameters.put(
                    parameter.get("in").asText() + " " + parameter.get("name").asText(), parameter);
        }
        return parameters;
    }
}
