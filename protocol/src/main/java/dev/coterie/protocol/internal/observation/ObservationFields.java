package dev.coterie.protocol.internal.observation;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.printable;
import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The known fields of one JSON object. A null, and a false for a flag, count as absent. */
final class ObservationFields {
    /** A field's position here is its bit in {@link #present}. */
    private static final List<String> NAMES = List.of(
            "a",
            "b",
            "similar",
            "weight",
            "probability",
            "constraint",
            "retract",
            "item",
            "delete",
            "deleteGraph",
            "settings",
            "marker",
            "graph",
            "observer",
            "timestamp");

    private static final int PAIR = bits("a", "b");
    private static final int VALUES = bits("similar", "weight", "probability", "constraint");
    private static final int RETRACT = bits("retract");
    private static final int ITEM = bits("item");
    private static final int DELETE = bits("delete");
    private static final int DELETE_GRAPH = bits("deleteGraph");
    private static final int SETTINGS = bits("settings");
    private static final int MARKER = bits("marker");
    private static final int ANYWHERE = bits("graph", "observer", "timestamp");

    private int present;
    private @Nullable String graph;
    private String a = "";
    private String b = "";
    private String id = "";
    private String observer = Vote.ANONYMOUS;
    private Vote.Kind kind = Vote.Kind.WEIGHT;
    private double weight;
    private long timestamp = Observation.NO_TIMESTAMP;
    private GraphSettings settings = GraphSettings.DEFAULTS;

    private ObservationFields() {}

    /** Reads to the end of the object even if a field is wrong, and then reports the first that was. */
    static ObservationFields read(JsonParser json) throws IOException {
        ObservationFields fields = new ObservationFields();
        InvalidObservationException first = null;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            try {
                if (json.nextToken() != JsonToken.VALUE_NULL && fields.take(name, json)) {
                    fields.note(name);
                }
            } catch (InvalidObservationException e) {
                first = first == null ? e : first;
            }
            json.skipChildren();
        }
        if (first != null) {
            throw first;
        }
        return fields;
    }

    /** Returns whether the field says anything. */
    private boolean take(String name, JsonParser json) throws IOException {
        switch (name) {
            case "graph" -> graph = text(name, json);
            case "a" -> a = text(name, json);
            case "b" -> b = text(name, json);
            case "item", "marker" -> id = text(name, json);
            case "observer" -> observer = text(name, json);
            case "similar" -> weight = flag(name, json) ? 1 : -1;
            case "weight" -> weight = number(name, json);
            case "probability" -> weight = Vote.logOdds(number(name, json));
            case "constraint" -> kind = constraint(json);
            case "timestamp" -> timestamp = Timestamps.read(json);
            case "settings" -> settings = settings(json);
            case "retract", "delete", "deleteGraph" -> {
                return flag(name, json);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private void note(String name) {
        int bit = 1 << NAMES.indexOf(name);
        if (has(bit)) {
            throw new InvalidObservationException(
                    RejectionReason.CONFLICTING_FIELDS, quote(name) + " appears twice: give it once");
        }
        present |= bit;
    }

    Observation toObservation(String defaultGraph) {
        String name = graph != null ? graph : defaultGraph;
        if (has(PAIR | RETRACT)) {
            allowOnly(PAIR | RETRACT | VALUES);
            return pair(name);
        } else if (has(ITEM | DELETE)) {
            allowOnly(ITEM | DELETE);
            require(ITEM, "name the item to delete");
            return has(DELETE)
                    ? new Observation.ItemDeletion(name, id, timestamp)
                    : new Observation.Declaration(name, id, timestamp);
        } else if (has(DELETE_GRAPH)) {
            allowOnly(DELETE_GRAPH);
            return new Observation.GraphDeletion(name, timestamp);
        } else if (has(SETTINGS)) {
            allowOnly(SETTINGS);
            return new Observation.SettingsChange(name, settings, timestamp);
        } else if (has(MARKER)) {
            allowOnly(MARKER);
            return new Observation.Marker(name, id);
        }
        throw new InvalidObservationException(
                RejectionReason.MISSING_FIELD, "The observation names no item: give \"a\" and \"b\", or \"item\"");
    }

    private Observation pair(String name) {
        require(PAIR, "name both items of the pair");
        if (has(RETRACT)) {
            // A value may stand beside it: the natural way to retract is to resend the vote with the flag.
            return new Observation.Retraction(name, a, b, observer, timestamp);
        } else if (!has(VALUES)) {
            throw new InvalidObservationException(
                    RejectionReason.MISSING_FIELD, "The pair has no value: give one of " + names(VALUES | RETRACT));
        } else if (Integer.bitCount(present & VALUES) > 1) {
            throw new InvalidObservationException(
                    RejectionReason.CONFLICTING_FIELDS,
                    "The pair has " + names(present & VALUES) + ": give one of them");
        }
        return new Observation.Cast(name, a, b, new Vote(observer, kind, weight), timestamp);
    }

    private boolean has(int fields) {
        return (present & fields) != 0;
    }

    private void require(int fields, String remedy) {
        if ((present & fields) != fields) {
            throw new InvalidObservationException(
                    RejectionReason.MISSING_FIELD, "The observation lacks " + names(fields & ~present) + ": " + remedy);
        }
    }

    private void allowOnly(int fields) {
        int others = present & ~fields & ~ANYWHERE;
        if (others != 0) {
            throw new InvalidObservationException(
                    RejectionReason.CONFLICTING_FIELDS,
                    names(others) + " cannot stand beside " + names(present & fields) + ": send separate observations");
        }
    }

    private static String text(String name, JsonParser json) throws IOException {
        if (json.hasToken(JsonToken.VALUE_STRING) || json.hasToken(JsonToken.VALUE_NUMBER_INT)) {
            return json.getText();
        }
        throw wrong(
                name.equals("graph") ? RejectionReason.INVALID_GRAPH : RejectionReason.INVALID_ID,
                name,
                json,
                "a string");
    }

    private static boolean flag(String name, JsonParser json) throws IOException {
        if (json.currentToken().isBoolean()) {
            return json.getBooleanValue();
        }
        throw wrong(RejectionReason.INVALID_VALUE, name, json, "true or false, without quotes");
    }

    private static double number(String name, JsonParser json) throws IOException {
        if (json.currentToken().isNumeric()) {
            return json.getDoubleValue();
        }
        throw wrong(RejectionReason.INVALID_VALUE, name, json, "a number, without quotes");
    }

    private static Vote.Kind constraint(JsonParser json) throws IOException {
        return switch (json.getText()) {
            case "must-link" -> Vote.Kind.MUST_LINK;
            case "cannot-link" -> Vote.Kind.CANNOT_LINK;
            default ->
                throw wrong(RejectionReason.INVALID_VALUE, "constraint", json, "\"must-link\" or \"cannot-link\"");
        };
    }

    private static GraphSettings settings(JsonParser json) throws IOException {
        if (!json.hasToken(JsonToken.START_OBJECT)) {
            throw wrong(RejectionReason.INVALID_VALUE, "settings", json, "an object");
        }
        String method = null;
        Long millis = null;
        Double penalty = null;
        Boolean learn = null;
        InvalidObservationException first = null;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            try {
                boolean absent = json.nextToken() == JsonToken.VALUE_NULL;
                switch (name) {
                    case "method" -> method = absent ? null : json.getText();
                    case "timeLimitMillis" -> millis = absent ? null : Math.round(number(name, json));
                    case "unobservedPenalty" -> penalty = absent ? null : number(name, json);
                    case "learn" -> learn = absent ? null : flag(name, json);
                    // Ignoring a misspelt name would return the setting that was meant to its default.
                    default ->
                        throw new InvalidObservationException(
                                RejectionReason.INVALID_VALUE,
                                "There is no setting " + quote(name)
                                        + ": use method, timeLimitMillis, unobservedPenalty, learn");
                }
            } catch (InvalidObservationException e) {
                first = first == null ? e : first;
            }
            json.skipChildren();
        }
        if (first != null) {
            throw first;
        }
        return new GraphSettings(method, millis, penalty, learn);
    }

    static InvalidObservationException wrong(RejectionReason reason, String name, JsonParser json, String wanted)
            throws IOException {
        return new InvalidObservationException(reason, quote(name) + " is " + describe(json) + ": give " + wanted);
    }

    static String describe(JsonParser json) throws IOException {
        if (!json.hasCurrentToken()) {
            return "blank";
        }
        return switch (json.currentToken()) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "an array";
            case VALUE_STRING -> quote(json.getText());
            default -> printable(json.getText(), 40);
        };
    }

    private static int bits(String... names) {
        int bits = 0;
        for (String name : names) {
            bits |= 1 << NAMES.indexOf(name);
        }
        return bits;
    }

    private static String names(int bits) {
        List<String> names = new ArrayList<>();
        for (int rest = bits; rest != 0; rest &= rest - 1) {
            names.add(quote(NAMES.get(Integer.numberOfTrailingZeros(rest))));
        }
        return String.join(", ", names);
    }
}
