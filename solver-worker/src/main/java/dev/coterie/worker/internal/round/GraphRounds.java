package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.worker.internal.schedule.Pass;
import dev.coterie.worker.internal.version.VersionHistory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rounds of one graph.
 *
 * <pre>
 *   catching up --start--> between rounds --changes wait, and an interval has passed--> in a round
 *   in a round --small components are solved, and large ones too or an interval has passed--> between rounds
 * </pre>
 *
 * Changes wait in an inbox and are applied only as a round opens, so the graph in memory is always a snapshot at one
 * offset. A version is written as a round closes, and between rounds when a longer solve has brought a gain. A
 * learned model also waits for a round to open, and is then one more change.
 */
final class GraphRounds {
    static final long NEVER = Long.MAX_VALUE;

    private static final Logger LOG = LoggerFactory.getLogger(GraphRounds.class);

    private record Received(GraphChange change, long offset) {}

    private final String name;
    private final RoundContext context;
    private final EntrySink sink;

    /** The round that each marker came in. */
    private final Map<String, Long> markers = new LinkedHashMap<>();

    private List<Received> inbox = new ArrayList<>();

    /** Null while catching up. */
    private @Nullable VersionWriter versions;

    /** Null while the graph does not exist, or is halted. */
    private @Nullable LoadedGraph loaded;

    private @Nullable String haltReason;
    private boolean deleting;
    private long deletedAt = -1;

    private long round;
    private boolean inRound;
    private long openedAt = Long.MIN_VALUE;
    private long reportedAt = Long.MIN_VALUE;
    private long snapshotOffset;
    private long snapshotTime;

    /** Whether there is something to report that need not wait for a large component. */
    private boolean reportAtOnce;

    // When the oldest change in the inbox was made, and the oldest that is applied but in no version.
    private long inboxSince = NEVER;
    private long unreportedSince = NEVER;

    /** The offset of the oldest change that is applied but in no version. */
    private long unreportedFrom = NEVER;

    GraphRounds(String name, RoundContext context, EntrySink sink) {
        this.name = name;
        this.context = context;
        this.sink = sink;
    }

    void accept(GraphChange change, long offset, long timestamp) {
        if (versions == null) {
            guarded(() -> apply(change, offset));
        } else {
            inbox.add(new Received(change, offset));
            inboxSince = Math.min(inboxSince, timestamp);
        }
    }

    /** Ends the catching up of a graph that has no records yet. */
    void begin() {
        versions = new VersionWriter(new VersionHistory(name), sink, context.listener());
    }

    /** Ends the catching up, and opens the first round. */
    void start(VersionHistory history, long now, long position) {
        VersionWriter starting = new VersionWriter(history, sink, context.listener());
        versions = starting;
        unreportedFrom = PartitionGraphs.UNKNOWN;
        guarded(() -> {
            reportDeletion(starting);
            if (loaded != null && !loaded.restore(starting.published())) {
                halt(
                        "the graph is no longer solved, as this worker had no room for the votes that its model weighs: give the worker more memory, or delete the graph");
            }
            open(now, position);
        });
        Summary summary = starting.published().summary();
        if (summary != null) {
            context.listener().resumed(name, summary);
        }
    }

    /** Does what is due. {@code position} is the offset below which all changes have been accepted. */
    StepUrgency step(long now, long position) {
        VersionWriter writer = versions;
        if (writer == null) {
            return StepUrgency.NONE;
        }
        guarded(() -> advance(writer, now, position));
        boolean checkpointToCome = writer.checkpointIfDue(now);
        if (inRound) {
            return StepUrgency.ROUND;
        }
        boolean busy = !inbox.isEmpty()
                || (!deleting
                        && (reportDue()
                                || (loaded != null && (!loaded.scheduler.resting() || loaded.learning.running()))));
        boolean learningToCome = !deleting && loaded != null && loaded.learning.due();
        return busy ? StepUrgency.SOLVING : checkpointToCome || learningToCome ? StepUrgency.TIMER : StepUrgency.NONE;
    }

    /** Halts the graph if it takes at least this much heap. */
    void haltFrom(long bytes, String reason) {
        if (bytes() >= bytes) {
            halt(reason);
        }
    }

    void dropUnusedVotes() {
        if (loaded != null) {
            loaded.learning.dropUnusedVotes();
        }
    }

    GraphStatistics statistics() {
        return new GraphStatistics(
                loaded != null || haltReason != null ? 1 : 0,
                haltReason != null ? 1 : 0,
                bytes(),
                bytes(),
                loaded == null ? 0 : loaded.learning.unusedBytes(),
                unpublishedSince());
    }

    int waitingChanges() {
        return inbox.size();
    }

    /** The offset of the oldest change that is in no version, {@link #NEVER} or {@link PartitionGraphs#UNKNOWN}. */
    long unpublishedFrom() {
        return Math.min(unreportedFrom, inbox.isEmpty() ? NEVER : inbox.get(0).offset());
    }

    void close() {
        unload();
        context.listener().left(name);
    }

    /** Lets go of the graph's data and ignores its changes, until it is deleted or the worker restarts. */
    private void halt(String reason) {
        LOG.warn("Graph {} is halted: {}", name, reason);
        unload();
        haltReason = reason;
        reportAtOnce = true;
    }

    private long bytes() {
        return loaded == null ? 0 : loaded.bytes();
    }

    /** When the oldest change that is in no version was made, or {@link #NEVER}. */
    private long unpublishedSince() {
        return Math.min(inboxSince, unreportedSince);
    }

    private void advance(VersionWriter writer, long now, long position) {
        if (loaded != null) {
            reportAtOnce |= loaded.scheduler.collect();
        }
        if (inRound && answered(now)) {
            inRound = false;
            report(writer, now);
        }
        if (!inRound && !sink.congested(name)) {
            boolean changes = !inbox.isEmpty() || (loaded != null && loaded.learning.hasProposal());
            if (changes && now >= openedAt + context.intervalMillis()) {
                open(now, position);
            } else if (now >= reportedAt + context.intervalMillis() && reportDue()) {
                report(writer, now);
            }
        }
        if (loaded != null && !deleting) {
            long oldest = markers.values().stream().findFirst().orElse(NEVER);
            if (oldest != NEVER) {
                loaded.scheduler.hurry(loaded.roundToSolve(oldest));
            }
            loaded.scheduler.dispatch();
            reportAtOnce |= loaded.learning.step(now, oldest != NEVER && !loaded.learning.learnedUpTo(oldest));
        }
    }

    private void open(long now, long position) {
        round++;
        inRound = true;
        openedAt = now;
        snapshotOffset = position;
        snapshotTime = System.currentTimeMillis();
        unreportedSince = unpublishedSince();
        unreportedFrom = unpublishedFrom();
        inboxSince = NEVER;
        List<Received> received = inbox;
        inbox = new ArrayList<>();
        for (Received record : received) {
            guarded(() -> apply(record.change(), record.offset()));
        }
        if (loaded != null) {
            reportAtOnce |= loaded.settle(round);
        }
    }

    private boolean reportDue() {
        return reportAtOnce || unreportedFrom != NEVER || !markers.isEmpty();
    }

    private boolean answered(long now) {
        return loaded == null
                || deleting
                || (!loaded.scheduler.busy(Pass.QUICK)
                        && (!loaded.scheduler.busy(Pass.LARGE) || now >= openedAt + context.intervalMillis()));
    }

    private void report(VersionWriter writer, long now) {
        // A large component's new items would only be published as clusters of one, and merged a moment later.
        if (deleting || (!reportAtOnce && loaded != null && loaded.scheduler.busy(Pass.LARGE))) {
            return;
        }
        reportDeletion(writer);
        if (loaded != null) {
            writer.writeIfChanged(loaded, snapshotOffset, snapshotTime);
        } else if (haltReason != null) {
            writer.writeHalt(haltReason, snapshotTime);
        } else {
            writer.writeDeletion();
        }
        reportAtOnce = false;
        reportedAt = now;
        unreportedSince = NEVER;
        unreportedFrom = NEVER;
        for (Iterator<Map.Entry<String, Long>> oldest = markers.entrySet().iterator(); oldest.hasNext(); ) {
            Map.Entry<String, Long> marker = oldest.next();
            if (loaded != null && !loaded.canAcknowledge(marker.getValue())) {
                break;
            }
            writer.acknowledge(marker.getKey());
            oldest.remove();
        }
    }

    /** A graph that was deleted and made again since its last version does not inherit its clusters' ids. */
    private void reportDeletion(VersionWriter writer) {
        Summary summary = writer.published().summary();
        if (summary != null && deletedAt >= summary.offset()) {
            writer.writeDeletion();
        }
        deletedAt = -1;
    }

    private void apply(GraphChange change, long offset) {
        if (change instanceof GraphChange.Marker marker) {
            markers.remove(marker.id());
            if (marker.live()) {
                markers.put(marker.id(), Math.max(1, round));
            }
        } else if (change instanceof GraphChange.Deleting bracket) {
            deleting = bracket.underWay();
        } else if (change instanceof GraphChange.Existence existence && !existence.exists()) {
            unload();
            haltReason = null;
            deletedAt = offset;
        } else if (haltReason == null) {
            if (loaded == null && impliesGraph(change)) {
                loaded = new LoadedGraph(context);
            }
            if (loaded != null) {
                loaded.apply(change, offset);
            }
        }
    }

    private static boolean impliesGraph(GraphChange change) {
        return change instanceof GraphChange.Existence
                || (change instanceof GraphChange.Item item && item.exists())
                || (change instanceof GraphChange.Pair pair && !pair.votes().isEmpty())
                || (change instanceof GraphChange.Settings own
                        && !own.settings().equals(GraphSettings.DEFAULTS));
    }

    private void unload() {
        if (loaded != null) {
            loaded.scheduler.cancel();
            loaded.learning.cancel();
            loaded = null;
        }
    }

    /** A fault in one graph's state must not stop its neighbours. */
    private void guarded(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            LOG.error("A round of graph {} failed", name, e);
            halt("the worker met an internal error (" + e.getClass().getSimpleName()
                    + "): see its log, and restart it");
        }
    }
}
