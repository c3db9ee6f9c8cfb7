package dev.coterie.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A record of a topic. An input holds several, between separators, which unlike lengths survive most mutations. */
record KeyValue(byte[] key, byte @Nullable [] value) {
    private static final String BEFORE_VALUE = "==";
    private static final String BETWEEN_RECORDS = ";;";

    static List<KeyValue> split(byte[] input) {
        List<KeyValue> records = new ArrayList<>();
        for (String record : new String(input, ISO_8859_1).split(BETWEEN_RECORDS, -1)) {
            String[] parts = record.split(BEFORE_VALUE, 2);
            records.add(new KeyValue(
                    parts[0].getBytes(ISO_8859_1), parts.length == 1 ? null : parts[1].getBytes(ISO_8859_1)));
        }
        return records;
    }

    static byte[] join(List<KeyValue> records) {
        return records.stream()
                .map(record -> new String(record.key, ISO_8859_1)
                        + (record.value == null ? "" : BEFORE_VALUE + new String(record.value, ISO_8859_1)))
                .collect(Collectors.joining(BETWEEN_RECORDS))
                .getBytes(ISO_8859_1);
    }
}
