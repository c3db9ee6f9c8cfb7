package dev.coterie.worker.internal.round;

import dev.coterie.core.internal.incremental.SolveEffort;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.version.ClusterEvents;
import dev.coterie.worker.internal.version.VersionHistory;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the entries of one graph, and decides which are worth writing. */
final class VersionWriter {
    /** How long a deleted item's id may wait for the checkpoint that lets it be trimmed from the log. */
    static final long PURGE_MILLIS = 10 * 60 * 1000;

    private static final long NEVER = Long.MAX_VALUE;

    private final VersionHistory history;
    private final Clustering published;
    private final EntrySink sink;
    private final GraphListener listener;
    private long purgeAt = NEVER;

    // The graph that the last version was about, and its revision then.
    private @Nullable LoadedGraph loaded;
    private long revision;

    VersionWriter(VersionHistory history, EntrySink sink, GraphListener listener) {
        this.history = history;
        this.published = history.published();
        this.sink = sink;
        this.listener = listener;
    }

    Clustering published() {
        return published;
    }

    /** Writes a version if the graph has changed, or its model has, or the answer or the bound is better. */
    void writeIfChanged(LoadedGraph current, long offset, long timestamp) {
        if (!current.equals(loaded)) {
            loaded = current;
            revision = -1;
        }
        List<ClusterEvent> events = ClusterEvents.take(current.clustering, published);
        Summary before = published.summary();
        boolean changed = revision != current.clustering.revision() && !current.asRestored();
        if (before == null || changed || !events.isEmpty() || differs(before, current)) {
            SolveEffort effort = current.scheduler.takeEffort();
            revision = current.clustering.revision();
            writeVersion(current.summary(effort, offset, timestamp), events, effort);
        }
    }

    void writeDeletion() {
        loaded = null;
        if (published.summary() != null) {
            writeVersion(null, ClusterEvents.dissolveAll(published), SolveEffort.NONE);
            write(published.checkpoint());
            listener.left(published.graph());
        }
    }

    /** Says why the last clustering will not be brought up to date. It has no bound on the graph as it is now. */
    void writeHalt(String reason, long timestamp) {
        loaded = null;
        Summary last = Objects.requireNonNullElse(
                published.summary(),
                new Summary(0, 0, 0, 0, 0, 0, 0, Summary.Status.BOUNDED, null, Summary.Work.NONE, 0, timestamp, 0));
        if (!reason.equals(last.failure())) {
            writeVersion(last.unbounded(last.offset(), reason), List.of(), SolveEffort.NONE);
        }
    }

    void acknowledge(String marker) {
        write(new Acknowledgement(published.graph(), marker, published.summary() == null ? 0 : published.version()));
    }

    /** Writes a checkpoint if one is due, and says whether one is still to come. */
    boolean checkpointIfDue(long now) {
        purgeAt = history.namesDeletedItems() ? Math.min(purgeAt, now + PURGE_MILLIS) : NEVER;
        if (history.overgrown() || now >= purgeAt) {
            write(published.checkpoint());
            purgeAt = NEVER;
        }
        return purgeAt != NEVER;
    }

    private static boolean differs(Summary before, LoadedGraph current) {
        Summary now = current.summary(SolveEffort.NONE, 0, 0);
        // After a restart, the proofs and failures that the last version knew of are being found again.
        boolean provingAgain = current.asRestored() && !current.scheduler.solvedUpTo(Long.MAX_VALUE - 1);
        return now.cost() != before.cost()
                || !Objects.equals(now.model(), before.model())
                || now.lowerBound() > before.lowerBound()
                || (!provingAgain
                        && (now.status() != before.status() || (now.failure() == null) != (before.failure() == null)));
    }

    private void writeVersion(@Nullable Summary summary, List<ClusterEvent> events, SolveEffort effort) {
        Version version = new Version(published.graph(), published.version() + 1, summary, events);
        write(version);
        listener.published(version, effort);
    }

    private void write(SolutionEntry entry) {
        history.append(entry);
        sink.write(entry);
    }
}
