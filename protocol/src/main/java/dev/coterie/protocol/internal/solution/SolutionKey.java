package dev.coterie.protocol.internal.solution;

import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The key of a record: the format's number, the sequence as 8 bytes, and the graph's name.
 *
 * @param sequence counts a graph's records, so that compaction removes only what a worker has tombstoned
 */
public record SolutionKey(String graph, long sequence) {
    private static final byte FORMAT = 1;
    private static final int HEADER = 1 + Long.BYTES;

    public byte[] encode() {
        byte[] name = graph.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(HEADER + name.length)
                .put(FORMAT)
                .putLong(sequence)
                .put(name)
                .array();
    }

    public static SolutionKey decode(byte[] key) {
        if (key.length <= HEADER || key[0] != FORMAT) {
            throw new UnreadableRecordException("A record of the solutions topic has format "
                    + (key.length == 0 ? 0 : key[0]) + " and a key of " + key.length + " bytes, but this release reads "
                    + "format " + FORMAT + ": upgrade Coterie, and let nothing else write to that topic");
        }
        return new SolutionKey(
                new String(key, HEADER, key.length - HEADER, StandardCharsets.UTF_8),
                ByteBuffer.wrap(key).getLong(1));
    }
}
