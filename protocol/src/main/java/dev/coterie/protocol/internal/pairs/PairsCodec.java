package dev.coterie.protocol.internal.pairs;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of {@code pairs}. A key is a tag, the graph and the ids. A value is the format byte and the state; a
 * tombstone stands for absence, no votes or default settings. Keys carry no format, so that a later format's records
 * still replace these.
 */
public final class PairsCodec {
    private static final int FORMAT = 1;

    private PairsCodec() {}

    public static byte[] key(GraphChange change) {
        BinaryWriter out = new BinaryWriter();
        if (change instanceof GraphChange.Pair pair) {
            out.writeByte('p').writeText(pair.graph()).writeText(pair.a()).writeText(pair.b());
        } else if (change instanceof GraphChange.Item item) {
            out.writeByte('i').writeText(item.graph()).writeText(item.item());
        } else if (change instanceof GraphChange.Marker marker) {
            out.writeByte('m').writeText(marker.graph()).writeText(marker.id());
        } else if (change instanceof GraphChange.Settings) {
            out.writeByte('s').writeText(change.graph());
        } else if (change instanceof GraphChange.Deleting) {
            out.writeByte('d').writeText(change.graph());
        } else {
            out.writeByte('g').writeText(change.graph());
        }
        return out.toBytes();
    }

    public static byte @Nullable [] value(GraphChange change) {
        if (isRemoval(change)) {
            return null;
        }
        BinaryWriter out = new BinaryWriter().writeByte(FORMAT);
        if (change instanceof GraphChange.Pair pair) {
            for (Vote vote : pair.votes()) {
                vote.writeTo(out);
            }
        } else if (change instanceof GraphChange.Settings settings) {
            settings.settings().writeTo(out);
        }
        return out.toBytes();
    }

    /** The graph of a record, without the cost of decoding the rest. */
    public static String graph(byte[] key) {
        BinaryReader in = new BinaryReader(key);
        in.readByte();
        return in.readText();
    }

    /** Throws {@link UnreadableRecordException} for a record that is damaged or of a newer format. */
    public static GraphChange decode(byte[] key, byte @Nullable [] value) {
        try {
            return read(key, value);
        } catch (InvalidObservationException e) {
            throw UnreadableRecordException.damaged("pairs", e.getMessage());
        }
    }

    private static GraphChange read(byte[] key, byte @Nullable [] value) {
        BinaryReader state = value == null ? null : new BinaryReader(value).expectFormat("pairs", FORMAT);
        BinaryReader in = new BinaryReader(key);
        int tag = in.readByte();
        String graph = in.readText();
        return switch (tag) {
            case 'p' -> pair(graph, item(in), item(in), votes(state));
            case 'i' -> new GraphChange.Item(graph, item(in), state != null);
            case 'm' -> new GraphChange.Marker(graph, in.readText(), state != null);
            case 's' ->
                new GraphChange.Settings(graph, state == null ? GraphSettings.DEFAULTS : GraphSettings.readFrom(state));
            case 'd' -> new GraphChange.Deleting(graph, state != null);
            case 'g' -> new GraphChange.Existence(graph, state != null);
            default ->
                throw new UnreadableRecordException(
                        "A record of pairs has the unknown tag " + tag + ": upgrade Coterie");
        };
    }

    private static GraphChange pair(String graph, String a, String b, List<Vote> votes) {
        if (a.equals(b)) {
            throw UnreadableRecordException.damaged("pairs", "a pair names one item twice");
        }
        return new GraphChange.Pair(graph, a, b, votes);
    }

    private static String item(BinaryReader in) {
        String id = in.readText();
        if (id.isEmpty()) {
            throw UnreadableRecordException.damaged("pairs", "an item has no id");
        }
        return id;
    }

    private static boolean isRemoval(GraphChange change) {
        return (change instanceof GraphChange.Pair pair && pair.votes().isEmpty())
                || (change instanceof GraphChange.Item item && !item.exists())
                || (change instanceof GraphChange.Marker marker && !marker.live())
                || (change instanceof GraphChange.Settings set && set.settings().equals(GraphSettings.DEFAULTS))
                || (change instanceof GraphChange.Deleting deleting && !deleting.underWay())
                || (change instanceof GraphChange.Existence existence && !existence.exists());
    }

    private static List<Vote> votes(@Nullable BinaryReader state) {
        if (state == null) {
            return List.of();
        }
        List<Vote> votes = new ArrayList<>(1);
        while (state.hasMore()) {
            votes.add(Vote.readFrom(state));
        }
        return votes;
    }
}
