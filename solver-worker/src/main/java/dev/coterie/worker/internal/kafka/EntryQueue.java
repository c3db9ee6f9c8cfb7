package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.worker.internal.round.PartitionGraphs;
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
import java.util.stream.Stream;

/**
 * The entries that wait for one partition of {@code solutions}. Any thread may add, and one takes.
 *
 * <p>Readers need an entry's records to be consecutive, so a large entry cannot be interrupted. But between two large
 * ones, the other graphs' entries of one record go ahead and are committed. Each graph's entries keep their order.
 */
final class EntryQueue {
    /** An entry with the values of its records. */
    record Encoded(SolutionEntry entry, List<byte[]> values) {}

    /** When an entry was added, and how much of {@code pairs} the entries before it covered. */
    private record Stamp(long time, long writtenBelow) {}

    private final BlockingQueue<Encoded> arrivals = new LinkedBlockingQueue<>();
    private List<Encoded> waiting = new ArrayList<>();
    private boolean largeIsNext;

    /** By graph, oldest first. It is the lock for itself and for {@link #writtenBelow}. */
    private final Map<String, Queue<Stamp>> uncommitted = new HashMap<>();

    private long writtenBelow = PartitionGraphs.UNKNOWN;

    /** Encodes on the caller's thread, which is the graph's own. */
    void add(SolutionEntry entry, long now) {
        synchronized (uncommitted) {
            uncommitted
                    .computeIfAbsent(entry.graph(), unused -> new ArrayDeque<>())
                    .add(new Stamp(now, writtenBelow));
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
            uncommitted.computeIfPresent(entry.graph(), (unused, stamps) -> {
                stamps.remove();
                return stamps.isEmpty() ? null : stamps;
            });
        }
    }

    /** When the graph's oldest entry that is not committed was added, or {@link Long#MAX_VALUE}. */
    long uncommittedSince(String graph) {
        synchronized (uncommitted) {
            Queue<Stamp> stamps = uncommitted.get(graph);
            return stamps == null ? Long.MAX_VALUE : stamps.element().time();
        }
    }

    /** The same over all graphs. */
    long uncommittedSince() {
        synchronized (uncommitted) {
            return oldest().mapToLong(Stamp::time).reduce(Long.MAX_VALUE, Math::min);
        }
    }

    /** Notes that the entries added so far cover all changes below this offset of {@code pairs}. */
    void writtenBelow(long offset) {
        synchronized (uncommitted) {
            writtenBelow = offset;
        }
    }

    /** The offset of {@code pairs} below which committed entries cover all changes, or {@link PartitionGraphs#UNKNOWN}. */
    long committedBelow() {
        synchronized (uncommitted) {
            return oldest().mapToLong(Stamp::writtenBelow).reduce(writtenBelow, Math::min);
        }
    }

    private Stream<Stamp> oldest() {
        return uncommitted.values().stream().map(Queue::element);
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
