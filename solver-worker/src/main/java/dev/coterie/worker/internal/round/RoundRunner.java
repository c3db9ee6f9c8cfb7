package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.worker.internal.version.VersionHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the steps of one {@link GraphRounds} on a pool, one at a time, so that a long step holds up only its own graph.
 * All calls come from the partition's thread. What they ask of the graph waits, in order, for its next step.
 */
final class RoundRunner {
    /** The graph as a step left it. */
    private record State(StepUrgency urgency, GraphStatistics statistics, int waitingChanges, long unpublishedFrom) {}

    /** Calls to make on the graph, with the number of changes among them and the time and offset of the oldest. */
    private static final class Batch {
        final List<Consumer<GraphRounds>> calls = new ArrayList<>();
        int changes;
        long since = GraphRounds.NEVER;
        long from = GraphRounds.NEVER;
        boolean halts;
        boolean dropsVotes;
    }

    private final GraphRounds graph;
    private final Executor pool;

    private Batch waiting = new Batch();
    private Batch handedOver = new Batch();
    private State last = new State(StepUrgency.NONE, GraphStatistics.EMPTY, 0, GraphRounds.NEVER);
    private @Nullable CompletableFuture<State> running;
    private boolean started;
    private volatile boolean closed;

    RoundRunner(String name, RoundContext context, EntrySink sink) {
        graph = new GraphRounds(name, context, sink);
        pool = context.rounds();
    }

    /** While catching up there are no steps yet, and a change is applied at once, which paces the reading. */
    void accept(GraphChange change, long offset, long timestamp) {
        if (started) {
            waiting.calls.add(worker -> worker.accept(change, offset, timestamp));
            waiting.changes++;
            waiting.from = Math.min(waiting.from, offset);
            waiting.since = Math.min(waiting.since, timestamp);
        } else {
            graph.accept(change, offset, timestamp);
        }
    }

    /** Ends the catching up of a graph that has no records yet. */
    void begin() {
        started = true;
        graph.begin();
    }

    /** Ends the catching up. The next step opens the first round. */
    void start(VersionHistory history, long now, long position) {
        last = stateAfter(StepUrgency.NONE);
        started = true;
        waiting.calls.add(worker -> worker.start(history, now, position));
        waiting.from = PartitionGraphs.UNKNOWN;
        waiting.since = System.currentTimeMillis();
    }

    /** Halts the graph, unless the changes that are being applied meanwhile leave it below this size. */
    void haltFrom(long bytes, String reason) {
        if (started) {
            waiting.calls.add(worker -> worker.haltFrom(bytes, reason));
            waiting.halts = true;
        } else {
            graph.haltFrom(bytes, reason);
        }
    }

    void dropUnusedVotes() {
        if (started) {
            waiting.calls.add(GraphRounds::dropUnusedVotes);
            waiting.dropsVotes = true;
        } else {
            graph.dropUnusedVotes();
        }
    }

    /** Begins a step, unless one is under way or the last left nothing to do. Throws what a step has thrown. */
    StepUrgency step(long now, long position) {
        collect();
        if (running == null && (last.urgency() != StepUrgency.NONE || !waiting.calls.isEmpty())) {
            Batch batch = waiting;
            handedOver = batch;
            waiting = new Batch();
            running = CompletableFuture.supplyAsync(() -> run(batch, now, position), pool);
            collect();
        }
        return handedOver.calls.isEmpty() && waiting.calls.isEmpty() ? last.urgency() : StepUrgency.ROUND;
    }

    int waitingChanges() {
        return last.waitingChanges() + handedOver.changes + waiting.changes;
    }

    long unpublishedFrom() {
        return Math.min(last.unpublishedFrom(), Math.min(handedOver.from, waiting.from));
    }

    /** What is about to be freed counts as free, or it would get other graphs halted too. */
    GraphStatistics statistics() {
        GraphStatistics known = started ? last.statistics() : graph.statistics();
        boolean halts = handedOver.halts || waiting.halts;
        long unused = halts || handedOver.dropsVotes || waiting.dropsVotes ? 0 : known.unusedBytes();
        long bytes = halts ? 0 : known.bytes() - known.unusedBytes() + unused;
        long since = Math.min(known.unpublishedSince(), Math.min(handedOver.since, waiting.since));
        return new GraphStatistics(known.graphs(), known.halted(), bytes, bytes, unused, since);
    }

    /** Waits for a step that has begun, so that nothing is written or measured afterwards. */
    void close() {
        closed = true;
        synchronized (graph) {
            graph.close();
        }
    }

    private void collect() {
        if (running != null && running.isDone()) {
            last = running.join();
            running = null;
            handedOver = new Batch();
        }
    }

    private State run(Batch batch, long now, long position) {
        synchronized (graph) {
            if (closed) {
                return stateAfter(StepUrgency.NONE);
            }
            batch.calls.forEach(call -> call.accept(graph));
            return stateAfter(graph.step(now, position));
        }
    }

    private State stateAfter(StepUrgency urgency) {
        return new State(urgency, graph.statistics(), graph.waitingChanges(), graph.unpublishedFrom());
    }
}
