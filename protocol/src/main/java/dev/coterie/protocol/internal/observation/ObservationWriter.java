package dev.coterie.protocol.internal.observation;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes the JSON that {@link ObservationParser} reads back as an equal observation. */
public final class ObservationWriter {
    private ObservationWriter() {}

    public static byte[] toJson(Observation observation) {
        return toJson(observation, Observation.NO_TIMESTAMP);
    }

    /** Gives the observation this time if it has none of its own. */
    public static byte[] toJson(Observation observation, long defaultTimestamp) {
        long timestamp =
                observation.timestamp() == Observation.NO_TIMESTAMP ? defaultTimestamp : observation.timestamp();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        try (JsonGenerator json = ObservationParser.factory().createGenerator(bytes)) {
            json.writeStartObject();
            json.writeStringField("graph", observation.graph());
            writeBody(observation, json);
            if (timestamp != Observation.NO_TIMESTAMP && !(observation instanceof Observation.Marker)) {
                json.writeNumberField("timestamp", timestamp);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void writeBody(Observation observation, JsonGenerator json) throws IOException {
        if (observation instanceof Observation.Cast cast) {
            writePair(cast.a(), cast.b(), cast.vote().observer(), json);
            switch (cast.vote().kind()) {
                case WEIGHT -> json.writeNumberField("weight", cast.vote().weight());
                case MUST_LINK -> json.writeStringField("constraint", "must-link");
                case CANNOT_LINK -> json.writeStringField("constraint", "cannot-link");
            }
        } else if (observation instanceof Observation.Retraction retraction) {
            writePair(retraction.a(), retraction.b(), retraction.observer(), json);
            json.writeBooleanField("retract", true);
        } else if (observation instanceof Observation.Declaration declaration) {
            json.writeStringField("item", declaration.item());
        } else if (observation instanceof Observation.ItemDeletion deletion) {
            json.writeStringField("item", deletion.item());
            json.writeBooleanField("delete", true);
        } else if (observation instanceof Observation.GraphDeletion) {
            json.writeBooleanField("deleteGraph", true);
        } else if (observation instanceof Observation.SettingsChange change) {
            writeSettings(change.settings(), json);
        } else if (observation instanceof Observation.Marker marker) {
            json.writeStringField("marker", marker.id());
        }
    }

    private static void writePair(String a, String b, String observer, JsonGenerator json) throws IOException {
        json.writeStringField("a", a);
        json.writeStringField("b", b);
        if (!observer.equals(Vote.ANONYMOUS)) {
            json.writeStringField("observer", observer);
        }
    }

    private static void writeSettings(GraphSettings settings, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("settings");
        if (settings.method() != null) {
            json.writeStringField("method", settings.method());
        }
        if (settings.timeLimitMillis() != null) {
            json.writeNumberField("timeLimitMillis", settings.timeLimitMillis());
        }
        if (settings.unobservedPenalty() != null) {
            json.writeNumberField("unobservedPenalty", settings.unobservedPenalty());
        }
        if (settings.learn() != null) {
            json.writeBooleanField("learn", settings.learn());
        }
        json.writeEndObject();
    }
}
