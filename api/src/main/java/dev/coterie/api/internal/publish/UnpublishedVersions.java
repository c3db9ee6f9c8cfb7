package dev.coterie.api.internal.publish;

import dev.coterie.api.internal.publish.Bookmark.Progress;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.protocol.internal.solution.Version;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The versions of one partition of {@code solutions} that have been read but not yet published in full. They go out in
 * the log's order, except that other graphs' versions pass a large one: the graphs that are under way then take turns.
 */
final class UnpublishedVersions {
    /** About what one transaction takes. */
    static final int LARGE_RECORDS = 5_000;

    /** Each takes up to 170 of the 4,096 characters that Kafka allows a bookmark. */
    private static final int MOST_GRAPHS = 16;

    /** Passing stops while this many records wait behind large versions, which bounds the memory. */
    private static final long MOST_QUEUED_RECORDS = 200_000;

    /** Reading from {@code offset} gives this version first. */
    private record Waiting(long offset, VersionRecords records) {
        String graph() {
            return records.version().graph();
        }
    }

    private final SolutionReader reader = new SolutionReader(Version.class);
    private final Queue<Waiting> waiting = new ArrayDeque<>();

    /** By graph, in the order of their turns. */
    private final Map<String, Queue<Waiting>> underWay = new LinkedHashMap<>();

    private final Bookmark start;
    private final PublishedVersions published;

    /** The last offset at which no run was open. */
    private long boundary;

    private long lastBegunAt;
    private long queuedRecords;
    private boolean resumed;

    /** Resumes at a bookmark, and passes over the versions that are known to be published. */
    UnpublishedVersions(Bookmark start, PublishedVersions published) {
        this.start = start;
        this.published = published;
        boundary = start.offset();
        resumed = start.behind().isEmpty();
    }

    void accept(ConsumerRecord<byte[], byte[]> record) {
        SolutionEntry entry = reader.accept(record.key(), record.value()).orElse(null);
        if (entry instanceof Version version && !published.includes(version, record.timestamp())) {
            Progress progress = start.behind().get(version.graph());
            boolean passed = record.offset() < start.ahead();
            if (!passed || (progress != null && version.number() >= progress.version())) {
                Waiting next = new Waiting(boundary, new VersionRecords(version));
                if (progress != null && progress.version() == version.number()) {
                    next.records().skip(progress.records());
                }
                if (passed) {
                    begin(next);
                } else {
                    waiting.add(next);
                }
                resumed = true;
            }
        }
        if (reader.pendingParts() == 0) {
            boundary = record.offset() + 1;
        }
    }

    /** The version whose turn it is to make a record, or null if none has any left. */
    @Nullable
    VersionRecords next() {
        if (!advance()) {
            return null;
        }
        Map.Entry<String, Queue<Waiting>> first = underWay.entrySet().iterator().next();
        underWay.remove(first.getKey());
        underWay.put(first.getKey(), first.getValue());
        return first.getValue().element().records();
    }

    boolean hasWork() {
        return advance();
    }

    /** Whether a further version could begin at once, so that it is worth reading one. */
    boolean wantsMore() {
        advance();
        return resuming() || (waiting.isEmpty() && mayPass());
    }

    /** Where to resume once the records that have been made are committed. */
    Bookmark bookmark() {
        if (!advance()) {
            return resuming() ? start : Bookmark.at(boundary);
        }
        List<Waiting> heads = underWay.values().stream().map(Queue::element).toList();
        Map<String, Progress> behind = new HashMap<>();
        heads.forEach(head -> behind.put(
                head.graph(),
                new Progress(head.records().version().number(), head.records().made())));
        Waiting oldest = Collections.min(heads, Comparator.comparingLong(Waiting::offset));
        long offset = oldest.offset();
        if (offset == lastBegunAt && offset >= start.ahead()) {
            return new Bookmark(
                    offset,
                    oldest.graph(),
                    oldest.records().version().number(),
                    oldest.records().made());
        }
        return new Bookmark(
                offset, waiting.isEmpty() ? boundary : waiting.element().offset(), behind);
    }

    /** Until all that the bookmark names has been read again, nothing may go out and it must not be forgotten. */
    private boolean resuming() {
        return !resumed || boundary < start.ahead();
    }

    /** Drops the versions that are finished, begins those that may, and says whether any is under way. */
    private boolean advance() {
        if (resuming()) {
            return false;
        }
        underWay.values().removeIf(versions -> {
            if (versions.element().records().finished()) {
                versions.remove();
                queuedRecords -=
                        versions.isEmpty() ? 0 : versions.element().records().size();
            }
            return versions.isEmpty();
        });
        while (!waiting.isEmpty() && mayPass()) {
            begin(waiting.remove());
        }
        return !underWay.isEmpty();
    }

    private boolean mayPass() {
        return underWay.size() < MOST_GRAPHS
                && queuedRecords < MOST_QUEUED_RECORDS
                && underWay.values().stream()
                        .allMatch(versions -> versions.element().records().size() > LARGE_RECORDS);
    }

    private void begin(Waiting version) {
        Queue<Waiting> versions = underWay.computeIfAbsent(version.graph(), unused -> new ArrayDeque<>());
        queuedRecords += versions.isEmpty() ? 0 : version.records().size();
        versions.add(version);
        lastBegunAt = version.offset();
    }
}
