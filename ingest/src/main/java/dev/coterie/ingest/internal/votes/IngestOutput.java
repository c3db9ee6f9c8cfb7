package dev.coterie.ingest.internal.votes;

import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.votes.VoteRules;
import org.jspecify.annotations.Nullable;

/** Where a {@link BatchApplier} writes. What one of its calls writes must be committed together or not at all. */
public interface IngestOutput {
    /** Writes to the compacted changelog that {@link PartitionVotes#restore} reads. A null value is a tombstone. */
    void log(byte[] key, byte @Nullable [] value);

    void publish(GraphChange change);

    /** Tells what the rules made of an observation. It counts as accepted whatever the outcome. */
    void decided(Observation observation, VoteRules.Outcome outcome);

    void accepted(int observations);

    void reject(String graph, Origin origin, InvalidObservationException why);
}
