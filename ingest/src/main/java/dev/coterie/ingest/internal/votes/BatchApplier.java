package dev.coterie.ingest.internal.votes;

import dev.coterie.ingest.internal.batch.BatchReader;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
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
    private final PartitionVotes state;
    private final IngestOutput output;
    private final Rules rules;
    private final int stepsPerTransaction;
    private int steps;

    public BatchApplier(PartitionVotes state, IngestOutput output, GraphLimits limits, int stepsPerTransaction) {
        this.state = state;
        this.output = output;
        this.stepsPerTransaction = stepsPerTransaction;
        rules = new Rules(limits, output);
        steps = stepsPerTransaction;
        // The state may have followed another instance's changes since a sweep began on it.
        state.backlogs.values().forEach(backlog -> backlog.sweep = null);
    }

    /** Applies a batch, or queues it behind its graph's unfinished deletion. {@code now} is the wall clock. */
    public void accept(byte[] batch, long now) {
        BatchReader reader = new BatchReader(batch);
        DeferredBatches backlog = state.backlog(reader.graph());
        byte[] rest = backlog.size() == 0 ? apply(reader, backlog, now) : batch;
        if (rest != null) {
            backlog.add(output, rest);
        }
        state.dropIfBlank(reader.graph());
    }

    /** Spends what is left of this transaction's budget on the backlogs. */
    public void resume(long now) {
        for (String name : List.copyOf(state.backlogs.keySet())) {
            if (steps <= 0) {
                return;
            }
            // Moves it to the back, so that graphs take turns.
            DeferredBatches backlog = state.backlog(name);
            state.backlogs.remove(name);
            state.backlogs.put(name, backlog);
            while (backlog.size() > 0 && steps > 0) {
                backlog.shortenFirst(output, apply(new BatchReader(backlog.first()), backlog, now));
            }
            state.dropIfBlank(name);
        }
    }

    /** Renews the budget. */
    public void endTransaction() {
        steps = stepsPerTransaction;
    }

    public int waitingBatches() {
        return state.backlogs.values().stream().mapToInt(DeferredBatches::size).sum();
    }

    public void expireMarkers(long now) {
        state.markers.expire(output, now);
    }

    /** Returns the part of the batch that has to wait, if any. */
    private byte @Nullable [] apply(BatchReader batch, DeferredBatches backlog, long now) {
        String name = batch.graph();
        boolean deferred = backlog.size() > 0;
        long deleted = state.deletedGraphs.timeOf(name);
        int accepted = 0;
        byte[] rest = null;
        while (rest == null && batch.hasNext()) {
            Observation observation = batch.next();
            try {
                if (observation instanceof Observation.Marker marker) {
                    flush(name);
                    state.markers.add(output, marker, now);
                } else if (observation.timestamp() >= deleted && backlog.sweep == null) {
                    backlog.sweep = begin(observation);
                    deleted = observation instanceof Observation.GraphDeletion ? observation.timestamp() : deleted;
                }
                if (finishSweep(backlog)) {
                    accepted++;
                } else {
                    rest = batch.rest();
                }
            } catch (InvalidObservationException full) {
                output.reject(name, batch.origin(), full);
            }
            steps -= deferred ? 1 : 0;
        }
        flush(name);
        output.accepted(accepted);
        return rest;
    }

    /** Applies an observation. For a deletion, returns the work that remains. */
    private @Nullable IncrementalDeletion begin(Observation observation) {
        if (observation instanceof Observation.GraphDeletion deletion) {
            // One that is remembered already may be half done, and must be allowed to finish.
            if (!state.graphs.containsKey(deletion.graph())
                    && state.deletedGraphs.timeOf(deletion.graph()) == ChangelogFormat.NEVER) {
                rules.checkDeletedGraphs(state.deletedGraphs.size());
            }
            state.deletedGraphs.record(output, deletion.timestamp(), deletion.graph());
            return IncrementalDeletion.ofGraph(output, state.graph(deletion.graph()), deletion.timestamp());
        }
        GraphVotes graph = state.graphs.get(observation.graph());
        if (graph == null || graph.isBlank()) {
            rules.checkGraphs(state.graphs.size() - (graph == null ? 0 : 1));
            graph = state.graph(observation.graph());
        }
        if (observation instanceof Observation.Cast cast) {
            rules.cast(graph, cast);
        } else if (observation instanceof Observation.Retraction retraction) {
            rules.retract(graph, retraction);
        } else if (observation instanceof Observation.Declaration declaration) {
            rules.declare(graph, declaration);
        } else if (observation instanceof Observation.SettingsChange change) {
            graph.configure(output, change.settings(), change.timestamp());
        } else if (observation instanceof Observation.ItemDeletion deletion) {
            return rules.delete(graph, deletion);
        }
        return null;
    }

    private boolean finishSweep(DeferredBatches backlog) {
        while (backlog.sweep != null && steps > 0) {
            steps--;
            if (!backlog.sweep.step(output)) {
                backlog.sweep = null;
            }
        }
        return backlog.sweep == null;
    }

    private void flush(String name) {
        GraphVotes graph = state.graphs.get(name);
        if (graph != null) {
            graph.flush(output);
        }
    }
}
