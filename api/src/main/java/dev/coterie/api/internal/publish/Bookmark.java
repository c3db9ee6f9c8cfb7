package dev.coterie.api.internal.publish;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.solution.Version;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * How far a partition of {@code solutions} has been published: everything below an offset, and the first {@code records}
 * of the version that comes next. It is stored as the group's offset, with the metadata {@code "1 graph version records"}
 * when a version is half done.
 */
record Bookmark(long offset, String graph, long version, long records) {
    private static final String FORMAT = "1";

    static Bookmark at(long offset) {
        return new Bookmark(offset, "", 0, 0);
    }

    static Bookmark decode(OffsetAndMetadata committed) {
        if (committed.metadata().isEmpty()) {
            return at(committed.offset());
        }
        String[] fields = committed.metadata().split(" ", -1);
        if (!fields[0].equals(FORMAT) || fields.length != 4) {
            throw new UnreadableRecordException("The publisher's offset has the metadata '" + committed.metadata()
                    + "', but this release reads format " + FORMAT + ": upgrade Coterie");
        }
        return new Bookmark(committed.offset(), fields[1], Long.parseLong(fields[2]), Long.parseLong(fields[3]));
    }

    OffsetAndMetadata encode() {
        return new OffsetAndMetadata(offset, records == 0 ? "" : FORMAT + " " + graph + " " + version + " " + records);
    }

    /** How many of this version's records are out already. */
    long recordsOf(Version next) {
        return next.graph().equals(graph) && next.number() == version ? records : 0;
    }
}
