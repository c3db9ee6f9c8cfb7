package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One graph's batches that wait for a deletion to finish. The first begins with that deletion. */
final class Backlog {
    /** The progress of the deletion. It is not logged: after a restart the deletion simply runs again. */
    @Nullable
    Sweep sweep;

    private final String graph;
    private final TreeMap<Long, byte[]> batches = new TreeMap<>();

    Backlog(String graph) {
        this.graph = graph;
    }

    int size() {
        return batches.size();
    }

    byte[] first() {
        return batches.firstEntry().getValue();
    }

    void add(Journal journal, byte[] batch) {
        set(journal, batches.isEmpty() ? 0 : batches.lastKey() + 1, batch);
    }

    /** Replaces the first batch by what is left of it, if anything. */
    void shortenFirst(Journal journal, byte @Nullable [] rest) {
        if (rest == null || rest.length < first().length) {
            set(journal, batches.firstKey(), rest);
        }
    }

    void restore(BinaryReader key, @Nullable BinaryReader value) {
        put(key.readVarLong(), value == null ? null : value.readBytes());
    }

    private void set(Journal journal, long sequence, byte @Nullable [] batch) {
        put(sequence, batch);
        journal.log(
                Changelog.key(Changelog.BACKLOG, graph).writeVarLong(sequence).toBytes(),
                batch == null ? null : Changelog.value().writeBytes(batch).toBytes());
    }

    private void put(long sequence, byte @Nullable [] batch) {
        if (batch == null) {
            batches.remove(sequence);
        } else {
            batches.put(sequence, batch);
        }
    }
}
