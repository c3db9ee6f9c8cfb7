package dev.coterie.protocol.internal.observation;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;

/** Reads the {@code timestamp} field: epoch milliseconds, or ISO 8601, which is in UTC unless it has an offset. */
final class Timestamps {
    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[XXX][XX][X]")
            .optionalEnd()
            .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT)
            .withZone(ZoneOffset.UTC);

    private Timestamps() {}

    static long read(JsonParser json) throws IOException {
        // Doubles hold every millisecond of the allowed range exactly.
        double millis = Double.NaN;
        if (json.currentToken().isNumeric()) {
            millis = json.getDoubleValue();
        } else if (json.hasToken(JsonToken.VALUE_STRING)) {
            millis = parse(json.getText());
        }
        if (millis >= ObservationLimits.EARLIEST_TIMESTAMP && millis <= ObservationLimits.LATEST_TIMESTAMP) {
            return ClockSkew.check((long) millis);
        }
        throw ObservationFields.wrong(
                RejectionReason.INVALID_TIMESTAMP,
                "timestamp",
                json,
                "epoch milliseconds as a number, or ISO 8601 such as \"2025-01-31T12:00:00Z\"");
    }

    private static double parse(String text) {
        try {
            return (double)
                    ZonedDateTime.parse(text.replace(' ', 'T'), ISO).toInstant().toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            return Double.NaN;
        }
    }
}
