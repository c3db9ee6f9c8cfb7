package dev.coterie.ingest.internal.batch;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Steps through what a {@link BatchWriter} wrote. Every observation it gives has a timestamp, but for markers. */
public final class BatchReader {
    private final byte[] batch;
    private final BinaryReader in;
    private final String graph;
    private final int firstEntry;
    private int entry;
    private int origin;
    private byte @Nullable [] key;

    public BatchReader(byte[] batch) {
        this.batch = batch;
        in = new BinaryReader(batch).expectFormat("the repartition topic", BatchWriter.FORMAT);
        graph = in.readText();
        firstEntry = in.position();
    }

    public String graph() {
        return graph;
    }

    public boolean hasNext() {
        return in.hasMore();
    }

    public Observation next() {
        entry = in.position();
        Observation observation;
        try {
            observation = readObservation();
        } catch (InvalidObservationException e) {
            throw UnreadableRecordException.damaged("the repartition topic", e.getMessage());
        }
        origin = in.position();
        for (int number = 0; number < 3; number++) {
            in.readVarLong();
        }
        key = readOptional();
        if (in.readByte() != 0) {
            in.skipBytes();
        }
        return observation;
    }

    /** Where the last observation came from. */
    public Origin origin() {
        in.seek(origin);
        return new Origin(in.readVarInt(), in.readVarLong(), in.readVarLong(), readOptional(), readOptional());
    }

    /** The key of the last observation's record. */
    public byte @Nullable [] key() {
        return key;
    }

    /** A batch of the last observation and all that follow it. */
    public byte[] rest() {
        byte[] rest = Arrays.copyOf(batch, firstEntry + batch.length - entry);
        System.arraycopy(batch, entry, rest, firstEntry, batch.length - entry);
        return rest;
    }

    private Observation readObservation() {
        int tag = in.readByte();
        return switch (tag) {
            case 'v' -> new Observation.Cast(graph, in.readText(), in.readText(), Vote.readFrom(in), in.readVarLong());
            case 'r' ->
                new Observation.Retraction(graph, in.readText(), in.readText(), in.readText(), in.readVarLong());
            case 'i' -> new Observation.Declaration(graph, in.readText(), in.readVarLong());
            case 'd' -> new Observation.ItemDeletion(graph, in.readText(), in.readVarLong());
            case 'D' -> new Observation.GraphDeletion(graph, in.readVarLong());
            case 's' -> new Observation.SettingsChange(graph, GraphSettings.readFrom(in), in.readVarLong());
            case 'm' -> {
                Observation marker = new Observation.Marker(graph, in.readText());
                in.readVarLong();
                yield marker;
            }
            default -> throw new UnreadableRecordException("A batch has the unknown tag " + tag + ": upgrade Coterie");
        };
    }

    private byte @Nullable [] readOptional() {
        return in.readByte() == 0 ? null : in.readBytes();
    }
}
