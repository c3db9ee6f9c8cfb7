package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;

/**
 * The layout of the changelog. A key is a tag, a graph and ids; a value starts with the format.
 *
 * <pre>
 * tag  key after the graph  value
 * g                         time of the latest activity, time of the settings, settings
 * i    item                 time of the latest mention
 * p    a, b                 (vote, time)*
 * e    hash                 time of a retraction or deletion; the graph is empty for a deleted graph
 * m    marker               time of arrival
 * b    sequence number      a batch that waits behind a deletion
 * </pre>
 */
final class ChangelogFormat {
    static final int GRAPH = 'g';
    static final int ITEM = 'i';
    static final int PAIR = 'p';
    static final int REMOVAL = 'e';
    static final int MARKER = 'm';
    static final int BACKLOG = 'b';

    /** Earlier than every timestamp. */
    static final long NEVER = Long.MIN_VALUE;

    private static final int FORMAT = 1;

    private ChangelogFormat() {}

    static BinaryWriter key(int tag, String graph) {
        return new BinaryWriter().writeByte(tag).writeText(graph);
    }

    static BinaryWriter value() {
        return new BinaryWriter().writeByte(FORMAT);
    }

    static byte[] time(long time) {
        return value().writeVarLong(time).toBytes();
    }

    static BinaryReader read(byte[] value) {
        return new BinaryReader(value).expectFormat("the votes changelog", FORMAT);
    }
}
