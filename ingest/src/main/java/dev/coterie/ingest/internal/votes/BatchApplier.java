package dev.coterie.ingest.internal.votes;

import dev.coterie.ingest.internal.batch.BatchReader;
import dev.coterie.protocol.internal.observation.ClockSkew;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.votes.VoteRules;
import dev.coterie.protocol.internal.votes.VoteStamp;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies batches of observations to the graphs of one partition.
 *
 * <p>One small record can delete millions of pairs, and transactions time out. So each transaction has a budget of
 * steps. A deletion that exhausts it goes, with all that follows it for the same graph, into that graph's logged
 * {@link DeferredBatches}, which later transactions work off. Other graphs carry on meanwhile.
 */
public final class BatchApplier {
    /** So much of the changelog costs as much as a step, since long ids and many votes make a pair's record large. */
    static final int BYTES_PER_STEP = 128;

    /**
     * A batch that has to wait adds a step to the budget for so many of its bytes. However fast batches come, those that
     * wait then take less heap than the pairs that the deletion frees.
     */
    private static final int WAITING_BYTES_PER_STEP = 32;

    private final PartitionVotes state;
    private final IngestOutput output;
    private final LimitChecks limits;
    private final int stepsPerTransaction;
    private long steps;

    public BatchApplier(PartitionVotes state, IngestOutput output, GraphLimits limits, int stepsPerTransaction) {
        this.state = state;
        this.output = output;
        this.stepsPerTransaction = stepsPerTransaction;
        this.limits = new LimitChecks(limits, state);
        steps = stepsPerTransaction;
        // The state may have followed another instance's changes since a deletion began on it.
        state.deferred.values().forEach(deferred -> deferred.deletion = null);
    }

    /** Applies a batch, or queues it behind its graph's unfinished deletion. {@code now} is the wall clock. */
    public void accept(byte[] batch, long now) {
        BatchReader reader = new BatchReader(batch);
        DeferredBatches deferred = state.deferred(reader.graph());
        if (deferred.size() > 0) {
            deferred.add(output, batch);
            steps = Math.max(steps, 0) + batch.length / WAITING_BYTES_PER_STEP;
            workOff(deferred, now);
        } else {
            byte[] rest = apply(reader, deferred, now);
            if (rest != null) {
                deferred.add(output, rest);
            }
        }
        state.settle(reader.graph());
    }

    /** Spends what is left of this transaction's budget on the batches that wait. */
    public void resume(long now) {
        for (String name : List.copyOf(state.deferred.keySet())) {
            if (steps <= 0) {
                return;
            }
            // Moves it to the back, so that graphs take turns.
            DeferredBatches deferred = state.deferred(name);
            state.deferred.remove(name);
            state.deferred.put(name, deferred);
            workOff(deferred, now);
            state.settle(name);
        }
    }

    /** Renews the budget. */
    public void endTransaction() {
        steps = stepsPerTransaction;
    }

    public int waitingBatches() {
        return state.deferred.values().stream().mapToInt(DeferredBatches::size).sum();
    }

    public void expireMarkers(long now) {
        state.markers.expire(output, now);
    }

    private void workOff(DeferredBatches deferred, long now) {
        while (deferred.size() > 0 && steps > 0) {
            deferred.shortenFirst(output, apply(new BatchReader(deferred.first()), deferred, now));
        }
    }

    /** Returns the part of the batch that has to wait, if any. */
    private byte @Nullable [] apply(BatchReader batch, DeferredBatches deferred, long now) {
        GraphVotes graph = state.graph(batch.graph());
        VoteRules rules = new VoteRules(ClockSkew.horizon(now));
        GraphUpdate update = new GraphUpdate(state, graph.name, rules, limits, output);
        boolean waited = deferred.size() > 0;
        int accepted = 0;
        byte[] rest = null;
        while (rest == null && batch.hasNext()) {
            Observation observation = batch.next();
            try {
                if (observation instanceof Observation.Marker marker) {
                    graph.flush(output);
                    state.markers.add(output, marker, now);
                } else if (deferred.deletion == null) {
                    VoteStamp stamp = VoteStamp.of(observation.timestamp(), batch.key());
                    output.decided(observation, rules.apply(observation, stamp, update));
                }
                if (finishDeletion(graph, deferred)) {
                    accepted++;
                } else {
                    rest = batch.rest();
                }
            } catch (InvalidObservationException full) {
                output.reject(graph.name, batch.origin(), full);
            }
            steps -= waited ? 1 : 0;
        }
        long logged = graph.loggedBytes();
        graph.flush(output);
        steps -= waited ? (graph.loggedBytes() - logged) / BYTES_PER_STEP : 0;
        output.accepted(accepted);
        return rest;
    }

    private boolean finishDeletion(GraphVotes graph, DeferredBatches deferred) {
        if (deferred.deletion != null) {
            // What came before the deletion is not charged to it, and a pair that lost its last vote is dropped.
            graph.flushPairs(output);
        }
        while (deferred.deletion != null && steps > 0) {
            long logged = graph.loggedBytes();
            if (!deferred.deletion.step(output)) {
                deferred.deletion = null;
            }
            steps -= 1 + (graph.loggedBytes() - logged) / BYTES_PER_STEP;
        }
        return deferred.deletion == null;
    }
}
