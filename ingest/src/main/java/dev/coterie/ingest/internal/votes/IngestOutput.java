package dev.coterie.ingest.internal.votes;

import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.pairs.GraphChange;
import org.jspecify.annotations.Nullable;

/** Where a {@link BatchApplier} writes. What one of its calls writes must be committed together or not at all. */
public interface IngestOutput {
    /** Writes to the compacted changelog that {@link PartitionVotes#restore} reads. A null value is a tombstone. */
    void log(byte[] key, byte @Nullable [] value);

    void publish(GraphChange change);

    void accepted(int observations);

    void reject(String graph, Origin origin, InvalidObservationException why);
}
