package dev.coterie.cli.internal.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.ingest.internal.batch.BatchWriter;
import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.ingest.internal.votes.BatchApplier;
import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.ingest.internal.votes.IngestOutput;
import dev.coterie.ingest.internal.votes.PartitionVotes;
import dev.coterie.ingest.internal.votes.StateSize;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.votes.VoteRules;
import java.util.ArrayList;
import java.util.List;

/** Ingest's parser and applier, with {@code pairs} as a list. Its transactions are tiny, so deletions take several. */
final class SimulatedIngest implements IngestOutput {
    final List<GraphChange> pairs = new ArrayList<>();

    private final BatchApplier applier =
            new BatchApplier(new PartitionVotes(new StateSize()), this, GraphLimits.DEFAULTS, 8);

    void transact(List<Observation> observations) {
        for (Observation observation : observations) {
            byte[] json = ObservationWriter.toJson(observation);
            BatchWriter batch = new BatchWriter(observation.graph());
            batch.add(
                    ObservationParser.parse(json, "default"),
                    new Origin(0, 0, 0, observation.graph().getBytes(UTF_8), json));
            applier.accept(batch.take(), 0);
        }
        applier.resume(0);
        applier.endTransaction();
    }

    void drain() {
        while (applier.waitingBatches() > 0) {
            transact(List.of());
        }
    }

    @Override
    public void publish(GraphChange change) {
        pairs.add(PairsCodec.decode(PairsCodec.key(change), PairsCodec.value(change)));
    }

    @Override
    public void reject(String graph, Origin origin, InvalidObservationException why) {
        throw why;
    }

    @Override
    public void log(byte[] key, byte[] value) {
        // Ingest is not restarted here, so nothing reads its changelog.
    }

    @Override
    public void decided(Observation observation, VoteRules.Outcome outcome) {
        // Only metrics need the outcome.
    }

    @Override
    public void accepted(int observations) {
        // Only metrics need the count.
    }
}
