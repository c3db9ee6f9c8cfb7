package dev.coterie.ingest.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.votes.VoteRules;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;

class IngestMetricsTest {
    @Test
    void anObservationFromAFastClockIsCounted() {
        MeterRegistry registry = new SimpleMeterRegistry();
        IngestMetrics metrics = new IngestMetrics(registry);

        metrics.decided(new Observation.GraphDeletion("g", 1_500), VoteRules.Outcome.APPLIED, 1_000);
        metrics.decided(new Observation.GraphDeletion("g", 121_000), VoteRules.Outcome.APPLIED, 1_000);

        assertThat(registry.counter("coterie.observations.ahead").count()).isEqualTo(1);
    }
}
