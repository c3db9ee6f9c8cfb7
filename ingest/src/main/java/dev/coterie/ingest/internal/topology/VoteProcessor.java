package dev.coterie.ingest.internal.topology;

import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.ingest.internal.votes.BatchApplier;
import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.ingest.internal.votes.IngestOutput;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.votes.VoteRules;
import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Runs a partition's {@link BatchApplier} as a Kafka Streams processor, and is the output that it writes to. */
final class VoteProcessor implements Processor<byte[], byte[], byte[], byte[]>, IngestOutput {
    static final String HOOK = "apply-commit";
    static final String PAIRS = "pairs";
    static final String REJECTED = "over-limit";

    /** A fraction of a second's writing, far from the transaction timeout even on a busy machine. */
    private static final int STEPS_PER_TRANSACTION = 50_000;

    private static final Duration RESUME_INTERVAL = Duration.ofMillis(20);

    private final GraphLimits limits;
    private final RejectedRecords rejections;
    private final IngestMetrics metrics;
    private ProcessorContext<byte[], byte[]> context;
    private PreCommitHook preCommit;
    private VoteStore store;
    private BatchApplier applier;
    private @Nullable Cancellable resumeTimer;
    private int waitingBatches;
    private long now;

    VoteProcessor(GraphLimits limits, RejectedRecords rejections, IngestMetrics metrics) {
        this.limits = limits;
        this.rejections = rejections;
        this.metrics = metrics;
    }

    @Initializer
    @Override
    public void init(ProcessorContext<byte[], byte[]> value) {
        context = value;
        preCommit = context.getStateStore(HOOK);
        store = context.getStateStore(VoteStore.NAME);
        applier = new BatchApplier(store.state(), this, limits, STEPS_PER_TRANSACTION);
        context.schedule(
                Duration.ofMinutes(1),
                PunctuationType.WALL_CLOCK_TIME,
                time -> work(() -> applier.expireMarkers(time)));
        watchDeferred(applier.waitingBatches());
    }

    @Override
    public void process(Record<byte[], byte[]> batch) {
        work(() -> applier.accept(batch.value(), now));
    }

    @Override
    public void close() {
        watchDeferred(0);
    }

    @Override
    public void log(byte[] key, byte @Nullable [] value) {
        store.log(context, key, value, now);
    }

    @Override
    public void publish(GraphChange change) {
        context.forward(new Record<>(PairsCodec.key(change), PairsCodec.value(change), now), PAIRS);
    }

    @Override
    public void decided(Observation observation, VoteRules.Outcome outcome) {
        metrics.decided(observation, outcome, now);
    }

    @Override
    public void accepted(int observations) {
        metrics.accepted.increment(observations);
    }

    @Override
    public void reject(String graph, Origin origin, InvalidObservationException why) {
        metrics.warnOfLimit(why, now);
        context.forward(rejections.of(origin, why, graph, now), REJECTED);
    }

    private void work(Runnable step) {
        // Retention and compaction go by record time, so outputs carry the clock and never a user's timestamp.
        now = System.currentTimeMillis();
        step.run();
        preCommit.once(context, applier::endTransaction);
        watchDeferred(applier.waitingBatches());
    }

    /** Every tick of a timer costs a transaction, so there is one only while batches wait. */
    private void watchDeferred(int waiting) {
        metrics.waitingBatches.addAndGet(waiting - waitingBatches);
        waitingBatches = waiting;
        if (waiting > 0 && resumeTimer == null) {
            resumeTimer = context.schedule(
                    RESUME_INTERVAL, PunctuationType.WALL_CLOCK_TIME, time -> work(() -> applier.resume(time)));
        } else if (waiting == 0 && resumeTimer != null) {
            resumeTimer.cancel();
            resumeTimer = null;
        }
    }
}
