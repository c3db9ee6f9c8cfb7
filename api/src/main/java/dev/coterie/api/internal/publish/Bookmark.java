package dev.coterie.api.internal.publish;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * How far a partition of {@code solutions} has been published. It is stored as the group's offset, with this metadata:
 *
 * <pre>
 *   (none)                               no version is half done
 *   1 graph version records              the version that comes next is half done
 *   2 ahead (graph version records)…     other graphs have passed a large version
 * </pre>
 *
 * @param offset everything below it is published
 * @param ahead everything below it is published too, but for the graphs that are {@code behind}
 */
record Bookmark(long offset, long ahead, Map<String, Progress> behind) {
    private static final Pattern KNOWN =
            Pattern.compile("1( [^ ]+( \\d{1,18}){2})|2 \\d{1,18}( [^ ]+( \\d{1,18}){2}){1,64}");

    /** A graph's earlier versions are published, and so many records of this one. */
    record Progress(long version, long records) {}

    /** Format 1. */
    Bookmark(long offset, String graph, long version, long records) {
        this(offset, offset, records == 0 ? Map.of() : Map.of(graph, new Progress(version, records)));
    }

    static Bookmark at(long offset) {
        return new Bookmark(offset, offset, Map.of());
    }

    static Bookmark decode(OffsetAndMetadata committed) {
        String metadata = committed.metadata();
        if (metadata.isEmpty()) {
            return at(committed.offset());
        }
        String[] fields = metadata.split(" ", -1);
        if (!KNOWN.matcher(metadata).matches()
                || (fields[0].equals("2") && Long.parseLong(fields[1]) <= committed.offset())) {
            throw new UnreadableRecordException("The publisher's offset has the metadata '" + metadata
                    + "', but this release reads formats 1 and 2: upgrade Coterie");
        }
        if (fields[0].equals("1")) {
            return new Bookmark(committed.offset(), fields[1], Long.parseLong(fields[2]), Long.parseLong(fields[3]));
        }
        Map<String, Progress> behind = new TreeMap<>();
        for (int field = 2; field < fields.length; field += 3) {
            behind.put(
                    fields[field], new Progress(Long.parseLong(fields[field + 1]), Long.parseLong(fields[field + 2])));
        }
        return new Bookmark(committed.offset(), Long.parseLong(fields[1]), behind);
    }

    OffsetAndMetadata encode() {
        StringBuilder metadata = new StringBuilder(behind.isEmpty() ? "" : ahead == offset ? "1" : "2 " + ahead);
        new TreeMap<>(behind)
                .forEach((graph, progress) ->
                        metadata.append(" " + graph + " " + progress.version() + " " + progress.records()));
        return new OffsetAndMetadata(offset, metadata.toString());
    }
}
