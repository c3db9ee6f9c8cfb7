package dev.coterie.ingest.internal.batch;

import dev.coterie.protocol.internal.binary.BinaryWriter;
import dev.coterie.protocol.internal.observation.Observation;
import org.jspecify.annotations.Nullable;

/**
 * Collects observations of one graph, in order.
 *
 * <pre>
 * batch = format, graph, entry*
 * entry = tag, fields, time, origin
 * </pre>
 *
 * The origin travels along because a graph's limits are only known after the repartition.
 */
public final class BatchWriter {
    static final int FORMAT = 1;

    private final String graph;
    private final BinaryWriter out = new BinaryWriter();

    public BatchWriter(String graph) {
        this.graph = graph;
    }

    /** An observation without a timestamp is given that of its origin. */
    public void add(Observation observation, Origin origin) {
        if (out.size() == 0) {
            out.writeByte(FORMAT).writeText(graph);
        }
        writeFields(observation);
        long own = observation.timestamp();
        out.writeVarLong(own == Observation.NO_TIMESTAMP ? origin.timestamp() : own);

        out.writeVarLong(origin.partition()).writeVarLong(origin.offset()).writeVarLong(origin.timestamp());
        writeOptional(origin.key());
        writeOptional(origin.value());
    }

    public int size() {
        return out.size();
    }

    /** Returns the batch and begins the next. */
    public byte[] take() {
        byte[] batch = out.toBytes();
        out.reset();
        return batch;
    }

    private void writeFields(Observation observation) {
        if (observation instanceof Observation.Cast cast) {
            cast.vote().writeTo(out.writeByte('v').writeText(cast.a()).writeText(cast.b()));
        } else if (observation instanceof Observation.Retraction retraction) {
            out.writeByte('r').writeText(retraction.a()).writeText(retraction.b());
            out.writeText(retraction.observer());
        } else if (observation instanceof Observation.Declaration declaration) {
            out.writeByte('i').writeText(declaration.item());
        } else if (observation instanceof Observation.ItemDeletion deletion) {
            out.writeByte('d').writeText(deletion.item());
        } else if (observation instanceof Observation.SettingsChange change) {
            change.settings().writeTo(out.writeByte('s'));
        } else if (observation instanceof Observation.Marker marker) {
            out.writeByte('m').writeText(marker.id());
        } else {
            out.writeByte('D');
        }
    }

    private void writeOptional(byte @Nullable [] bytes) {
        if (bytes == null) {
            out.writeByte(0);
        } else {
            out.writeByte(1).writeBytes(bytes);
        }
    }
}
