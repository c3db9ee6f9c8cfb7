package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * The entries that wait for one partition of {@code solutions}. Any thread may add, and one takes.
 *
 * <p>Readers need an entry's records to be consecutive, so a large entry cannot be interrupted. But between two large
 * ones, the other graphs' entries of one record go ahead and are committed. Each graph's entries keep their order.
 */
final class EntryQueue {
    /** An entry with the values of its records. */
    record Encoded(SolutionEntry entry, List<byte[]> values) {}

    private final BlockingQueue<Encoded> arrivals = new LinkedBlockingQueue<>();
    /** When each entry that is not yet committed was added, by graph and oldest first. */
    private final Map<String, Queue<Long>> uncommitted = new HashMap<>();

    private List<Encoded> waiting = new ArrayList<>();
    private boolean largeIsNext;

    /** Encodes on the caller's thread, which is the graph's own. */
    void add(SolutionEntry entry, long now) {
        synchronized (uncommitted) {
            uncommitted
                    .computeIfAbsent(entry.graph(), unused -> new ArrayDeque<>())
                    .add(now);
        }
        arrivals.add(new Encoded(entry, SolutionCodec.encode(entry)));
    }

    /** The entries to commit next: small ones and the oldest large one by turns. Empty if none came in time. */
    List<Encoded> take(Duration patience) throws InterruptedException {
        Encoded first = waiting.isEmpty() ? arrivals.poll(patience.toMillis(), TimeUnit.MILLISECONDS) : null;
        if (first != null) {
            waiting.add(first);
        }
        arrivals.drainTo(waiting);
        List<Encoded> small = largeIsNext ? List.of() : takeSmall();
        largeIsNext = !small.isEmpty() && !waiting.isEmpty();
        return !small.isEmpty() || waiting.isEmpty() ? small : List.of(waiting.remove(0));
    }

    void committed(SolutionEntry entry) {
        synchronized (uncommitted) {
            uncommitted.computeIfPresent(entry.graph(), (unused, times) -> {
                times.remove();
                return times.isEmpty() ? null : times;
            });
        }
    }

    /** When the graph's oldest entry that is not committed was added, or {@link Long#MAX_VALUE}. */
    long uncommittedSince(String graph) {
        synchronized (uncommitted) {
            Queue<Long> times = uncommitted.get(graph);
            return times == null ? Long.MAX_VALUE : times.element();
        }
    }

    /** The same over all graphs. */
    long uncommittedSince() {
        synchronized (uncommitted) {
            return uncommitted.values().stream().mapToLong(Queue::element).min().orElse(Long.MAX_VALUE);
        }
    }

    /** Leaves the large entries, and those that follow one of their own graph. */
    private List<Encoded> takeSmall() {
        List<Encoded> small = new ArrayList<>();
        List<Encoded> left = new ArrayList<>();
        Set<String> held = new HashSet<>();
        for (Encoded each : waiting) {
            if (each.values().size() > 1) {
                held.add(each.entry().graph());
            }
            (held.contains(each.entry().graph()) ? left : small).add(each);
        }
        waiting = left;
        return small;
    }
}
