package dev.coterie.api.internal.mirror;

import dev.coterie.api.internal.graph.GraphState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Applies one graph's changes in order, and never makes the mirror's thread wait. A change that is large, or finds the
 * graph being read, is queued for another thread, and so are those that follow until the queue is empty. That thread
 * applies all that is queued at once, so a slow read delays the graph once and not for each record.
 */
final class GraphUpdater {
    /** The heap that a decoded record takes beyond its bytes. */
    private static final int OVERHEAD_BYTES = 300;

    private final GraphState state;
    private final Executor background;
    private final Set<TopicPartition> sources = new HashSet<>();
    private List<Runnable> queue = new ArrayList<>();
    private long queuedBytes;
    /** While the queue has changes, the time as of which the graph is whole without them. */
    private Instant queuedAfter = Instant.MIN;
    /** The same for all changes that are not yet applied, or null if there are none. */
    private @Nullable Instant behindSince;

    GraphUpdater(GraphState state, Executor background) {
        this.state = state;
        this.background = background;
    }

    /** Applies a change here and now, unless that would mean waiting or passing an earlier one. */
    synchronized boolean tryApply(Runnable change) {
        return behindSince == null && state.tryWrite(change);
    }

    /** All that was written before {@code readUpTo} has been handed over already. */
    synchronized void enqueue(Runnable change, long bytes, TopicPartition source, Instant readUpTo) {
        if (queue.isEmpty()) {
            queuedAfter = readUpTo;
        }
        queue.add(change);
        queuedBytes += bytes + OVERHEAD_BYTES;
        sources.add(source);
        if (behindSince == null) {
            behindSince = readUpTo;
            background.execute(this::drain);
        }
    }

    /** The time as of which the graph is whole, if it has changes to apply. */
    synchronized Optional<Instant> behindSince() {
        return Optional.ofNullable(behindSince);
    }

    synchronized long queuedBytes() {
        return queuedBytes;
    }

    /** The partitions that the queued changes came from. */
    synchronized Set<TopicPartition> sources() {
        return Set.copyOf(sources);
    }

    private void drain() {
        do {
            state.write(() -> take().forEach(Runnable::run));
        } while (hasMore());
    }

    private synchronized List<Runnable> take() {
        List<Runnable> taken = queue;
        queue = new ArrayList<>();
        queuedBytes = 0;
        sources.clear();
        return taken;
    }

    private synchronized boolean hasMore() {
        behindSince = queue.isEmpty() ? null : queuedAfter;
        return behindSince != null;
    }
}
