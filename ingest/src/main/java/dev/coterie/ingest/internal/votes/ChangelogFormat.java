package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.votes.VoteStamp;

/**
 * The layout of the changelog. A key is a tag, a graph and ids; a value starts with the format.
 *
 * <pre>
 * tag  key after the graph  value
 * g                         time of the latest activity, stamp of the settings, settings
 * i    item                 time of the latest mention
 * p    a, b                 (vote, stamp)*
 * e    hash                 stamp of a retraction or deletion; the graph is empty for a deleted graph
 * m    marker               time of arrival
 * b    sequence number      a batch that waits behind a deletion
 * </pre>
 *
 * A stamp is a time and the hash of a record's key. In format 1 it is only the time.
 */
final class ChangelogFormat {
    static final int GRAPH = 'g';
    static final int ITEM = 'i';
    static final int PAIR = 'p';
    static final int REMOVAL = 'e';
    static final int MARKER = 'm';
    static final int DEFERRED = 'b';

    private static final int WITHOUT_KEYS = 1;
    private static final int FORMAT = 2;

    private ChangelogFormat() {}

    /** A value that is being read. */
    record Value(int format, BinaryReader in) {
        VoteStamp readStamp() {
            return new VoteStamp(in.readVarLong(), format == WITHOUT_KEYS ? VoteStamp.ANY_KEY : in.readVarInt());
        }
    }

    static Value read(byte[] value) {
        int format = value.length > 0 && value[0] == WITHOUT_KEYS ? WITHOUT_KEYS : FORMAT;
        return new Value(format, new BinaryReader(value).expectFormat("the votes changelog", format));
    }

    static byte[] graphKey(String graph) {
        return key(GRAPH, graph).toBytes();
    }

    static byte[] itemKey(String graph, String item) {
        return key(ITEM, graph).writeText(item).toBytes();
    }

    static byte[] pairKey(String graph, String a, String b) {
        return key(PAIR, graph).writeText(a).writeText(b).toBytes();
    }

    static byte[] removalKey(String graph, RemovalTimes.Hash hash) {
        return key(REMOVAL, graph).writeLong(hash.high()).writeLong(hash.low()).toBytes();
    }

    static byte[] markerKey(String graph, String id) {
        return key(MARKER, graph).writeText(id).toBytes();
    }

    static byte[] deferredKey(String graph, long sequence) {
        return key(DEFERRED, graph).writeVarLong(sequence).toBytes();
    }

    static BinaryWriter value() {
        return new BinaryWriter().writeByte(FORMAT);
    }

    static byte[] time(long time) {
        return value().writeVarLong(time).toBytes();
    }

    static byte[] stamp(VoteStamp stamp) {
        return write(value(), stamp).toBytes();
    }

    static byte[] batch(byte[] batch) {
        return value().writeBytes(batch).toBytes();
    }

    static byte[] graph(long active, VoteStamp configured, GraphSettings settings) {
        BinaryWriter out = write(value().writeVarLong(active), configured);
        settings.writeTo(out);
        return out.toBytes();
    }

    static void writeVote(BinaryWriter out, Vote vote, VoteStamp stamp) {
        vote.writeTo(out);
        write(out, stamp);
    }

    private static BinaryWriter key(int tag, String graph) {
        return new BinaryWriter().writeByte(tag).writeText(graph);
    }

    private static BinaryWriter write(BinaryWriter out, VoteStamp stamp) {
        return out.writeVarLong(stamp.time()).writeVarLong(Integer.toUnsignedLong(stamp.key()));
    }
}
