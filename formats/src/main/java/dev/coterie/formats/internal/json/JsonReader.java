package dev.coterie.formats.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.coterie.formats.internal.tally.FileTally;
import dev.coterie.formats.internal.text.Line;
import dev.coterie.formats.internal.text.LineReader;
import dev.coterie.formats.internal.text.Padding;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.text.TextDecoder;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.RejectionReason;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;

/**
 * Reads observations in the stream's own JSON. In JSON Lines a broken line is one bad row. In an array, or in objects
 * that span lines, broken syntax ends the reading, since nothing says where the next record starts.
 */
public final class JsonReader {
    /** How a file holds its JSON. */
    public enum Form {
        NONE,
        LINES,
        DOCUMENT
    }

    private static final int HEAD_CHARACTERS = 1 << 16;

    /** Braces alone would also match ids such as {6B29FC40-CA47}. */
    private static final Pattern START = Pattern.compile("\\s*+(?:\\{\\s*+[\"'}]|\\[\\s*+[{\\[\\]])");

    private static final Pattern COMMENTS = Pattern.compile("(?:\\s*+(?:#|//).*+)*+");
    private static final Pattern ONE_TO_A_LINE =
            Pattern.compile("\\s*+\\{.*+(?:(?<=})|(?<=} )|\\s*+\\z|\\s*+(?<=[\\r\\n])\\{)");

    private final FileTally tally;
    private final ReadingNotes notes;

    public JsonReader(FileTally tally, ReadingNotes notes) {
        this.tally = tally;
        this.notes = notes;
    }

    /** Looks at the start of the text without consuming it. */
    public static Form detect(BufferedReader text) throws IOException {
        char[] head = new char[HEAD_CHARACTERS];
        text.mark(head.length + 1);
        int length = 0;
        for (int count; length < head.length && (count = text.read(head, length, head.length - length)) > 0; ) {
            length += count;
        }
        text.reset();
        String start = COMMENTS.matcher(new String(head, 0, length)).replaceFirst("");
        if (!START.matcher(start).lookingAt()) {
            return Form.NONE;
        }
        return ONE_TO_A_LINE.matcher(start).lookingAt() ? Form.LINES : Form.DOCUMENT;
    }

    public void read(Reader text, Form form) throws IOException {
        if (form == Form.LINES) {
            notes.fact("JSON Lines of observations");
            readLines(new LineReader(text, notes));
        } else {
            notes.fact("JSON observations");
            readDocument(text);
        }
    }

    private void readLines(LineReader lines) throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            String record = Padding.strip(line.text());
            if (record.isEmpty() || record.startsWith("#") || record.startsWith("//")) {
                continue;
            }
            try (JsonParser json = ObservationParser.factory().createParser(record)) {
                json.nextToken();
                Observation observation = ObservationParser.read(json, tally.defaultGraph());
                if (json.nextToken() == null) {
                    accept(observation);
                } else {
                    notes.badRow(line.number(), "more follows the first object. Put each on a line of its own");
                }
            } catch (JsonProcessingException e) {
                notes.badRow(line.number(), ObservationParser.refusal(e).getMessage());
            } catch (InvalidObservationException e) {
                reject(line.number(), e, record);
            }
        }
    }

    private void readDocument(Reader text) throws IOException {
        try (JsonParser json = ObservationParser.factory().createParser(text)) {
            json.enable(JsonParser.Feature.ALLOW_COMMENTS).enable(JsonParser.Feature.ALLOW_YAML_COMMENTS);
            try {
                while (json.nextToken() != null) {
                    if (!json.hasToken(JsonToken.START_ARRAY)) {
                        readRecord(json);
                        continue;
                    }
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        readRecord(json);
                    }
                }
            } catch (JsonProcessingException e) {
                throw notes.refusal(
                        json.currentLocation().getLineNr(),
                        ObservationParser.refusal(e).getMessage());
            }
        }
    }

    private void readRecord(JsonParser json) throws IOException {
        long line = json.currentTokenLocation().getLineNr();
        try {
            accept(ObservationParser.read(json, tally.defaultGraph()));
        } catch (InvalidObservationException e) {
            reject(line, e, "");
        }
    }

    private void accept(Observation observation) {
        notes.row();
        if (observation instanceof Observation.Marker) {
            notes.skip("marker");
        } else {
            tally.graph(observation.graph()).accept(observation);
        }
    }

    private void reject(long line, InvalidObservationException refusal, String record) {
        if (refusal.reason() == RejectionReason.SELF_PAIR) {
            notes.row();
            notes.skip("self pair");
        } else if (refusal.reason() == RejectionReason.INVALID_ID && TextDecoder.isDamaged(record)) {
            notes.badRow(line, TextDecoder.explainDamage(record));
        } else {
            notes.badRow(line, refusal.getMessage());
        }
    }
}
