package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionKey;
import dev.coterie.protocol.internal.solution.Version;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/** Which keys of one {@code solutions} partition are in use, and which have become dispensable. */
final class SolutionKeyRanges {
    /** Once the publisher has passed the offset of the version before it, a checkpoint frees the keys below its own. */
    private record Release(String graph, long below, long afterOffset) {}

    private static final class Range {
        long first;
        long next;
        long lastVersionOffset = -1;

        Range(long start) {
            first = start;
            next = start;
        }
    }

    private final Map<String, Range> ranges = new HashMap<>();
    private final Queue<Release> releases = new ArrayDeque<>();

    /** Takes a record that was read back. Tombstones are written in ascending order. */
    void read(SolutionKey key, boolean tombstone) {
        Range range = ranges.computeIfAbsent(key.graph(), unused -> new Range(key.sequence()));
        range.next = Math.max(range.next, key.sequence() + 1);
        if (tombstone) {
            range.first = Math.max(range.first, key.sequence() + 1);
        }
    }

    /** The first of so many unused sequences. */
    long reserve(String graph, int count) {
        Range range = range(graph);
        range.next += count;
        return range.next - count;
    }

    /** Takes an entry that is in the log, with the sequence of its first record and the offset of its last. */
    void stored(SolutionEntry entry, long firstSequence, long lastOffset) {
        Range range = range(entry.graph());
        if (entry instanceof Version) {
            range.lastVersionOffset = lastOffset;
        } else if (entry instanceof Checkpoint) {
            releases.add(new Release(entry.graph(), firstSequence, range.lastVersionOffset));
        }
    }

    /** The keys to tombstone now that the publisher has reached this offset. Each is given once. */
    List<SolutionKey> takeDispensable(long published) {
        List<SolutionKey> keys = new ArrayList<>();
        while (!releases.isEmpty() && releases.element().afterOffset() < published) {
            Release release = releases.remove();
            for (Range range = range(release.graph()); range.first < release.below(); range.first++) {
                keys.add(new SolutionKey(release.graph(), range.first));
            }
        }
        return keys;
    }

    private Range range(String graph) {
        return ranges.computeIfAbsent(graph, unused -> new Range(0));
    }
}
