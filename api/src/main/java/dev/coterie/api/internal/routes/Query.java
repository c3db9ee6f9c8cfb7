package dev.coterie.api.internal.routes;

import dev.coterie.api.internal.http.Problem;
import io.javalin.http.Context;
import java.util.List;

/** Reads query parameters, and refuses bad ones by name. */
final class Query {
    private Query() {}

    static String required(Context context, String name) {
        String value = context.queryParam(name);
        if (value == null || value.isEmpty()) {
            throw Problem.badRequest("The parameter '" + name + "' is missing: give it, percent-encoded as UTF-8");
        }
        return value;
    }

    static String text(Context context, String name) {
        String value = context.queryParam(name);
        return value == null ? "" : value;
    }

    static int integer(Context context, String name, int fallback, int least, int most) {
        String value = context.queryParam(name);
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
    static String choice(Context context, String name, String... choices) {
        return choices(context, name, choices).get(0);
    }

    /** The values of a parameter that may be repeated; all the choices when it is absent. */
    static List<String> choices(Context context, String name, String... choices) {
        List<String> values = context.queryParams(name);
        for (String value : values) {
            if (!List.of(choices).contains(value)) {
                throw Problem.badRequest(
                        "The parameter '" + name + "' is '" + value + "': give one of " + String.join(", ", choices));
            }
        }
        return values.isEmpty() ? List.of(choices) : values;
    }

    static boolean flag(Context context, String name) {
        return choice(context, name, "false", "true").equals("true");
    }
}
