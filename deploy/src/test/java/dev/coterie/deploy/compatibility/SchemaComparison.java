package dev.coterie.deploy.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds where a JSON Schema breaks programs that were written against an earlier one. No field or enum value may go.
 * Beyond that, what programs send may only be accepted more widely, and what they receive only promised more narrowly.
 * A keyword that is not understood here may not change at all.
 *
 * @param released the document in which the earlier schemas' references point
 * @param current the same for the later ones
 */
record SchemaComparison(JsonNode released, JsonNode current, Direction direction) {
    /** As seen from Coterie. */
    enum Direction {
        INPUT,
        OUTPUT
    }

    private static final Set<String> ANNOTATIONS =
            Set.of("$schema", "$id", "$defs", "$ref", "$comment", "title", "description", "examples", "deprecated");

    static JsonNode resolve(JsonNode document, JsonNode node) {
        return node.has("$ref") ? document.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }

    List<String> breaks(String place, JsonNode before, JsonNode after) {
        JsonNode was = inline(released, before);
        JsonNode is = inline(current, after);
        Set<String> keywords = new TreeSet<>();
        was.fieldNames().forEachRemaining(keywords::add);
        is.fieldNames().forEachRemaining(keywords::add);
        keywords.removeAll(ANNOTATIONS);
        List<String> breaks = new ArrayList<>();
        for (String keyword : keywords) {
            JsonNode old = was.path(keyword);
            JsonNode now = is.path(keyword);
            switch (keyword) {
                case "properties" -> breaks.addAll(fieldBreaks(place, old, now));
                case "items" -> breaks.addAll(breaks(place + "[]", old, now));
                case "oneOf", "anyOf", "allOf" -> breaks.addAll(branchBreaks(place, keyword, old, now));
                default -> {
                    if (!compatible(keyword, old, now)) {
                        breaks.add(place + ": " + keyword + " was " + show(old) + " and is " + show(now));
                    }
                }
            }
        }
        return breaks;
    }

    private List<String> fieldBreaks(String place, JsonNode old, JsonNode now) {
        List<String> breaks = new ArrayList<>();
        for (var field : old.properties()) {
            String inner = place + "." + field.getKey();
            breaks.addAll(
                    now.has(field.getKey())
                            ? breaks(inner, field.getValue(), now.get(field.getKey()))
                            : List.of(inner + " is gone"));
        }
        return breaks;
    }

    /** Each earlier branch must live on in some later one. The breaks are those against the closest. */
    private List<String> branchBreaks(String place, String keyword, JsonNode old, JsonNode now) {
        List<String> breaks = new ArrayList<>();
        boolean addsCondition = now.size() > old.size() && (old.isEmpty() || keyword.equals("allOf"));
        if (direction == Direction.INPUT && addsCondition) {
            breaks.add(place + ": " + keyword + " adds a condition");
        }
        for (int i = 0; i < old.size(); i++) {
            String inner = place + "(" + old.get(i).path("title").asText(keyword + " " + i) + ")";
            List<String> fewest = null;
            for (JsonNode branch : now) {
                List<String> found = breaks(inner, old.get(i), branch);
                if (fewest == null || found.size() < fewest.size()) {
                    fewest = found;
                }
            }
            breaks.addAll(fewest == null ? List.of(inner + " is gone") : fewest);
        }
        return breaks;
    }

    private boolean compatible(String keyword, JsonNode old, JsonNode now) {
        if (keyword.equals("default")) {
            return old.isMissingNode() || old.equals(now);
        }
        JsonNode narrow = direction == Direction.INPUT ? old : now;
        JsonNode wide = direction == Direction.INPUT ? now : old;
        if (wide.isMissingNode() || narrow.isMissingNode()) {
            return wide.isMissingNode();
        }
        return switch (keyword) {
            case "enum" -> values(now).containsAll(values(old));
            case "required" -> values(narrow).containsAll(values(wide));
            case "type" ->
                values(narrow).stream()
                        .allMatch(type -> values(wide).contains(type)
                                || (type.equals("integer") && values(wide).contains("number")));
            case "minimum", "minLength", "minItems" -> narrow.asDouble() >= wide.asDouble();
            case "maximum", "maxLength", "maxItems" -> narrow.asDouble() <= wide.asDouble();
            default -> old.equals(now);
        };
    }

    /** A reference's target together with the keywords beside the reference. */
    private static JsonNode inline(JsonNode document, JsonNode schema) {
        if (!schema.has("$ref")) {
            return schema;
        }
        ObjectNode merged = inline(document, resolve(document, schema)).deepCopy();
        schema.properties().forEach(keyword -> merged.set(keyword.getKey(), keyword.getValue()));
        return merged;
    }

    private static Set<String> values(JsonNode oneOrMany) {
        Set<String> values = new HashSet<>();
        (oneOrMany.isArray() ? oneOrMany : Collections.singleton(oneOrMany))
                .forEach(value -> values.add(value.asText()));
        return values;
    }

    private static String show(JsonNode value) {
        return value.isMissingNode() ? "absent" : value.toString();
    }
}
