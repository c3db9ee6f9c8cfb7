package dev.coterie.ingest.internal.topology;

import dev.coterie.ingest.internal.votes.StateSize;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.RejectionReason;
import dev.coterie.protocol.internal.votes.VoteRules;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topology's meters and warnings. An observation whose transaction is aborted and retried is counted again. */
public final class IngestMetrics {
    private static final Logger LOG = LoggerFactory.getLogger(IngestMetrics.class);

    /** What two synchronised clocks may differ by. */
    private static final long ORDINARY_SKEW_MILLIS = 2000;

    final Counter accepted;
    final AtomicInteger waitingBatches = new AtomicInteger();
    final StateSize stateSize = new StateSize();
    final AtomicLong stateLimit = new AtomicLong();

    private final Map<RejectionReason, Counter> rejected = new EnumMap<>(RejectionReason.class);
    private final AtomicBoolean overfull = new AtomicBoolean();
    private final Counter ahead;
    private final Counter deleted;
    private final Counter retracted;
    private final ThrottledWarning outdatedWarning = new ThrottledWarning(LOG::warn);
    private final ThrottledWarning aheadWarning = new ThrottledWarning(LOG::warn);
    private final ThrottledWarning limitWarning = new ThrottledWarning(LOG::warn);

    public IngestMetrics(MeterRegistry registry) {
        accepted = Counter.builder("coterie.observations.accepted")
                .description("Valid observations applied to their graph")
                .register(registry);
        for (RejectionReason reason : RejectionReason.values()) {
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
        Gauge.builder("coterie.ingest.state.bytes", stateSize::bytes)
                .description("The estimated size of all graphs of this instance")
                .register(registry);
        Gauge.builder("coterie.ingest.state.limit.bytes", stateLimit::get)
                .description("The size at which the graphs of this instance stop growing")
                .register(registry);
        ahead = Counter.builder("coterie.observations.ahead")
                .description("Accepted observations dated ahead of the clock, which outlast deletions until their time")
                .register(registry);
        deleted = outdatedCounter("deletion", registry);
        retracted = outdatedCounter("retraction", registry);
    }

    void decided(Observation observation, VoteRules.Outcome outcome, long now) {
        if (observation.timestamp() > now + ORDINARY_SKEW_MILLIS) {
            ahead.increment();
            aheadWarning.warn(
                    now,
                    () -> "Graph " + observation.graph() + " got an observation dated "
                            + Instant.ofEpochMilli(observation.timestamp())
                            + ", ahead of Coterie's clock. No correction or deletion"
                            + " that is sent before then will remove it: check the sender's clock");
        }
        if (outcome == VoteRules.Outcome.DELETED || outcome == VoteRules.Outcome.RETRACTED) {
            boolean byDeletion = outcome == VoteRules.Outcome.DELETED;
            (byDeletion ? deleted : retracted).increment();
            // It names no item, since a log would keep the id beyond its deletion.
            outdatedWarning.warn(
                    now,
                    () -> "Graph " + observation.graph() + " dropped an observation dated "
                            + Instant.ofEpochMilli(observation.timestamp()) + ", which is not newer than a "
                            + (byDeletion ? "deletion" : "retraction")
                            + ": if it should count, send it with a later time");
        }
    }

    /** For a restore, which no limit stops. The warning comes while there is still the memory to write it. */
    void warnIfOverfull() {
        long limit = stateLimit.get();
        if (stateSize.bytes() - limit / 10 > limit && !overfull.getAndSet(true)) {
            LOG.warn(
                    "The stored graphs exceed this instance's limit of {} bytes. They are loaded whole, and cannot grow."
                            + " If memory runs out, nothing is lost: start with a larger heap (COTERIE_OPTS=-Xmx...),"
                            + " and then keep it or delete graphs",
                    limit);
        }
    }

    void warnOfLimit(InvalidObservationException why, long now) {
        limitWarning.warn(now, () -> "An observation went to the rejected topic. " + why.getMessage());
    }

    void rejected(RejectionReason reason) {
        Objects.requireNonNull(rejected.get(reason)).increment();
    }

    private static Counter outdatedCounter(String by, MeterRegistry registry) {
        return Counter.builder("coterie.observations.outdated")
                .description("Accepted observations that were dropped as not newer than a deletion or retraction")
                .tag("by", by)
                .register(registry);
    }
}
