package dev.coterie.api.internal.publish;

import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.protocol.internal.solution.Version;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The versions of one partition of {@code solutions} that have been read but not yet published in full. */
final class UnpublishedVersions {
    /** Reading from {@code offset} gives this version first. */
    private record Waiting(long offset, VersionRecords publication) {}

    private final SolutionReader reader = new SolutionReader(Version.class);
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    private final Bookmark start;
    private final PublishedVersions published;
    /** The last offset at which no run was open. */
    private long boundary;

    private boolean resumed;

    /** Resumes at a bookmark, and passes over the versions that are known to be published. */
    UnpublishedVersions(Bookmark start, PublishedVersions published) {
        this.start = start;
        this.published = published;
        boundary = start.offset();
    }

    void accept(ConsumerRecord<byte[], byte[]> record) {
        SolutionEntry entry = reader.accept(record.key(), record.value()).orElse(null);
        if (entry instanceof Version version && !published.includes(version, record.timestamp())) {
            VersionRecords publication = new VersionRecords(version);
            for (long done = start.recordsOf(version); done > 0; done--) {
                publication.skip();
            }
            waiting.add(new Waiting(boundary, publication));
            resumed = true;
        }
        if (reader.pendingParts() == 0) {
            boundary = record.offset() + 1;
        }
    }

    /** The oldest version with records left to publish, or null. */
    @Nullable
    VersionRecords head() {
        while (!waiting.isEmpty() && waiting.element().publication().finished()) {
            waiting.remove();
        }
        return waiting.isEmpty() ? null : waiting.element().publication();
    }

    /** Where to resume once the records that have been made are committed. */
    Bookmark bookmark() {
        VersionRecords head = head();
        if (head == null) {
            // Until the half-published version has been read again, its count must not be forgotten.
            return new Bookmark(boundary, start.graph(), start.version(), resumed ? 0 : start.records());
        }
        Version version = head.version();
        return new Bookmark(waiting.element().offset(), version.graph(), version.number(), head.made());
    }
}
