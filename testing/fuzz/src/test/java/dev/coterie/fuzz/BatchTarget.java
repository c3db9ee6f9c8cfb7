package dev.coterie.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.coterie.ingest.internal.batch.BatchReader;
import dev.coterie.ingest.internal.batch.BatchWriter;
import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.Observation;
import java.util.List;

/** A value of the repartition topic. The rest of a batch, which ingest stores to go on later, begins where it left off. */
final class BatchTarget implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        BatchWriter batch = new BatchWriter("g");
        for (Observation observation : ObservationTarget.samples()) {
            batch.add(observation, new Origin(1, 2, 1_710_000_000_000L, new byte[] {'k'}, new byte[] {'{', '}'}));
        }
        return List.of(batch.take());
    }

    @Override
    public Class<? extends Exception> refusal() {
        return UnreadableRecordException.class;
    }

    @Override
    public void check(byte[] input) {
        BatchReader batch = new BatchReader(input);
        while (batch.hasNext()) {
            Observation observation = batch.next();
            BatchReader rest = new BatchReader(batch.rest());
            assertThat(assertDoesNotThrow(rest::next)).isEqualTo(observation);
            assertThat(assertDoesNotThrow(rest::origin).value())
                    .isEqualTo(batch.origin().value());
        }
    }
}
