package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One graph's batches that wait for a deletion to finish. The first begins with that deletion. */
final class DeferredBatches {
    /** The progress of the deletion. It is not logged: after a restart the deletion simply runs again. */
    @Nullable
    IncrementalDeletion deletion;

    private final String graph;
    private final TreeMap<Long, byte[]> batches = new TreeMap<>();

    DeferredBatches(String graph) {
        this.graph = graph;
    }

    int size() {
        return batches.size();
    }

    byte[] first() {
        return batches.firstEntry().getValue();
    }

    void add(IngestOutput output, byte[] batch) {
        set(output, batches.isEmpty() ? 0 : batches.lastKey() + 1, batch);
    }

    /** Replaces the first batch by what is left of it, if anything. */
    void shortenFirst(IngestOutput output, byte @Nullable [] rest) {
        if (rest == null || rest.length < first().length) {
            set(output, batches.firstKey(), rest);
        }
    }

    void restore(BinaryReader key, ChangelogFormat.@Nullable Value value) {
        put(key.readVarLong(), value == null ? null : value.in().readBytes());
    }

    private void set(IngestOutput output, long sequence, byte @Nullable [] batch) {
        put(sequence, batch);
        output.log(ChangelogFormat.deferredKey(graph, sequence), batch == null ? null : ChangelogFormat.batch(batch));
    }

    private void put(long sequence, byte @Nullable [] batch) {
        if (batch == null) {
            batches.remove(sequence);
        } else {
            batches.put(sequence, batch);
        }
    }
}
