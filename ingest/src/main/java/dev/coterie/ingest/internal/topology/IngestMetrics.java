package dev.coterie.ingest.internal.topology;

import dev.coterie.protocol.internal.observation.Reason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** The topology's meters. An observation whose transaction is aborted and retried is counted again. */
public final class IngestMetrics {
    final Counter accepted;
    final AtomicInteger waitingBatches = new AtomicInteger();

    private final Map<Reason, Counter> rejected = new EnumMap<>(Reason.class);

    public IngestMetrics(MeterRegistry registry) {
        accepted = Counter.builder("coterie.observations.accepted")
                .description("Valid observations applied to their graph")
                .register(registry);
        for (Reason reason : Reason.values()) {
            rejected.put(
                    reason,
                    Counter.builder("coterie.observations.rejected")
                            .description("Records sent to the rejected topic")
                            .tag("reason", reason.label())
                            .register(registry));
        }
        Gauge.builder("coterie.ingest.waiting.batches", waitingBatches::get)
                .description("Batches of observations that wait for a large deletion to finish")
                .register(registry);
    }

    void rejected(Reason reason) {
        Objects.requireNonNull(rejected.get(reason)).increment();
    }
}
