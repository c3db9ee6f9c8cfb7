package dev.coterie.api.internal.http;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads query parameters, and refuses bad ones by name. Javalin's own accessors must not be used: they decode with the
 * charset of the body, and leave out what they cannot decode.
 */
public final class QueryParameters {
    private static final String ATTRIBUTE = "coterie.query";

    private QueryParameters() {}

    /** Refuses a parameter that the write does not take, or a second value where it takes one. */
    static void refuseUnknown(Context context, Route.Input input) {
        parameters(context).forEach((name, values) -> {
            if (input.repeatable().contains(name)) {
                return;
            }
            if (!input.parameters().contains(name)) {
                List<String> known = new ArrayList<>(input.parameters());
                known.addAll(input.repeatable());
                throw Problem.badRequest(context.method().name() + " " + quote(context.path()) + " has no parameter "
                        + quote(name) + ": it takes only " + String.join(", ", known)
                        + ". See /openapi.json for the other routes. Nothing was sent");
            }
            if (values.size() > 1) {
                throw Problem.badRequest("The parameter " + quote(name) + " is given " + values.size()
                        + " times: give it once in a request. Nothing was sent");
            }
        });
    }

    private static Map<String, List<String>> parameters(Context context) {
        Map<String, List<String>> parameters = context.attribute(ATTRIBUTE);
        if (parameters == null) {
            parameters = parse(Objects.requireNonNullElse(context.queryString(), ""));
            context.attribute(ATTRIBUTE, parameters);
        }
        return parameters;
    }

    private static Map<String, List<String>> parse(String query) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        for (String parameter : query.replace('+', ' ').split("&", -1)) {
            if (!parameter.isEmpty()) {
                String[] parts = parameter.split("=", 2);
                parameters
                        .computeIfAbsent(PercentEncoding.decode(parts[0]), unused -> new ArrayList<>())
                        .add(parts.length == 1 ? "" : PercentEncoding.decode(parts[1]));
            }
        }
        return parameters;
    }

    public static List<String> all(Context context, String name) {
        return parameters(context).getOrDefault(name, List.of());
    }

    public static @Nullable String optional(Context context, String name) {
        List<String> values = all(context, name);
        return values.isEmpty() ? null : values.get(0);
    }

    public static String required(Context context, String name) {
        String value = optional(context, name);
        if (value == null || value.isEmpty()) {
            throw Problem.badRequest("The parameter '" + name + "' is missing: give it, percent-encoded as UTF-8");
        }
        return value;
    }

    public static String text(Context context, String name) {
        String value = optional(context, name);
        return value == null ? "" : value;
    }

    public static int integer(Context context, String name, int fallback, int least, int most) {
        String value = optional(context, name);
        if (value == null) {
            return fallback;
        }
        int number = value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : -1;
        if (number < least || number > most) {
            throw Problem.badRequest("The parameter '" + name + "' is '" + value + "': give a whole number from "
                    + least + " to " + most);
        }
        return number;
    }

    /** One of the choices; the first when the parameter is absent. */
    public static String choice(Context context, String name, String... choices) {
        return choices(context, name, choices).get(0);
    }

    /** The values of a parameter that may be repeated; all the choices when it is absent. */
    public static List<String> choices(Context context, String name, String... choices) {
        List<String> values = all(context, name);
        for (String value : values) {
            if (!List.of(choices).contains(value)) {
                throw Problem.badRequest(
                        "The parameter '" + name + "' is '" + value + "': give one of " + String.join(", ", choices));
            }
        }
        return values.isEmpty() ? List.of(choices) : values;
    }

    public static boolean flag(Context context, String name) {
        return choice(context, name, "false", "true").equals("true");
    }
}
