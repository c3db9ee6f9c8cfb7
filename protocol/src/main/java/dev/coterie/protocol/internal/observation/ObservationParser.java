package dev.coterie.protocol.internal.observation;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.printable;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads observations from JSON. Every refusal is an {@link InvalidObservationException}. Thread-safe. */
public final class ObservationParser {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(ObservationLimits.NESTING_DEPTH)
                    .maxStringLength(ObservationLimits.RECORD_BYTES)
                    .maxNumberLength(ObservationLimits.ITEM_BYTES + 1)
                    .build())
            .build();

    /** The parts of Jackson's messages that name its own switches, which a user cannot reach. */
    private static final Pattern LIBRARY_ADVICE = Pattern.compile("(?:: enable `| \\(consider enabling `"
            + "| \\(not recognized as one since | \\(start marker at | \\(for \\w+ starting at ).*"
            + "|, from `StreamReadConstraints[^`]*`");

    private ObservationParser() {}

    /** Makes parsers that enforce the limits, for callers that stream many observations from one document. */
    public static JsonFactory factory() {
        return JSON;
    }

    /** Reads a whole record, which must be one JSON object in UTF-8. */
    public static Observation parse(byte @Nullable [] json, String defaultGraph) {
        if (json == null || json.length == 0) {
            throw new InvalidObservationException(
                    RejectionReason.EMPTY, "The record has no value: send one JSON object");
        }
        checkSize(json.length);
        checkUtf8(json);
        int start =
                json.length >= 3 && json[0] == (byte) 0xEF && json[1] == (byte) 0xBB && json[2] == (byte) 0xBF ? 3 : 0;
        try (JsonParser parser = JSON.createParser(json, start, json.length - start)) {
            parser.nextToken();
            Observation observation = read(parser, defaultGraph);
            if (parser.nextToken() != null) {
                throw new InvalidObservationException(
                        RejectionReason.INVALID_JSON,
                        "More follows the first object: send one observation in each record");
            }
            return observation;
        } catch (JsonProcessingException e) {
            throw refusal(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads the value that starts at the parser's current token. The parser is left on the value's last token, also
     * after an {@link InvalidObservationException}, so that the caller can go on to the next.
     *
     * @throws IOException if the JSON itself is broken; {@link #refusal} words it
     */
    public static Observation read(JsonParser parser, String defaultGraph) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            String found = ObservationFields.describe(parser);
            parser.skipChildren();
            throw new InvalidObservationException(
                    RejectionReason.INVALID_JSON,
                    "The observation is " + found
                            + ": send an object such as {\"a\":\"x\",\"b\":\"y\",\"similar\":true}");
        }
        return ObservationFields.read(parser).toObservation(defaultGraph);
    }

    public static InvalidObservationException refusal(JsonProcessingException broken) {
        String message = String.valueOf(broken.getOriginalMessage());
        String detail = printable(LIBRARY_ADVICE.matcher(message).replaceAll(""), 160);
        if (!(broken instanceof StreamConstraintsException)) {
            return new InvalidObservationException(
                    RejectionReason.INVALID_JSON,
                    "The JSON is malformed (" + detail + "): send one well-formed object");
        } else if (detail.contains("nesting depth")) {
            return new InvalidObservationException(
                    RejectionReason.TOO_DEEP,
                    "The JSON nests more than " + ObservationLimits.NESTING_DEPTH
                            + " deep: leave out the nested fields");
        }
        return new InvalidObservationException(
                RejectionReason.TOO_LARGE, "A name, number or string is too long (" + detail + "): shorten it");
    }

    public static void checkSize(long bytes) {
        if (bytes > ObservationLimits.RECORD_BYTES) {
            throw new InvalidObservationException(
                    RejectionReason.TOO_LARGE,
                    "The record has " + bytes + " bytes: keep it within " + ObservationLimits.RECORD_BYTES
                            + " by leaving out fields that Coterie ignores");
        }
    }

    /** Jackson lets overlong forms and encoded surrogates through, which would give one id two spellings. */
    private static void checkUtf8(byte[] json) {
        int highBits = 0;
        for (byte b : json) {
            highBits |= b;
        }
        if (highBits < 0) {
            ByteBuffer bytes = ByteBuffer.wrap(json);
            try {
                UTF_8.newDecoder().decode(bytes);
            } catch (CharacterCodingException e) {
                throw new InvalidObservationException(
                        RejectionReason.INVALID_UTF8,
                        String.format(
                                "Byte %d is 0x%02X, which is not UTF-8 there: encode the record as UTF-8",
                                bytes.position(), json[bytes.position()]));
            }
        }
    }
}
