package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.worker.internal.solve.Pass;
import dev.coterie.worker.internal.solve.Scheduler;
import dev.coterie.worker.internal.version.History;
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
 * offset. A version is written as a round closes, and between rounds when a longer solve has brought a gain.
 */
final class GraphWorker {
    static final long NEVER = Long.MAX_VALUE;

    private static final Logger LOG = LoggerFactory.getLogger(GraphWorker.class);

    private record Received(GraphChange change, long offset) {}

    private final String name;
    private final Context context;
    private final Outlet outlet;

    /** The round that each marker came in. */
    private final Map<String, Long> markers = new LinkedHashMap<>();

    private List<Received> inbox = new ArrayList<>();

    /** Null while catching up. */
    private @Nullable Author author;

    /** Null while the graph does not exist, or is halted. */
    private @Nullable Model model;

    private @Nullable String halt;
    private boolean deleting;
    private long deletedAt = -1;

    private long round;
    private boolean inRound;
    private long openedAt = Long.MIN_VALUE;
    private long reportedAt = Long.MIN_VALUE;
    private long snapshotOffset;
    private long snapshotTime;

    /** Whether there is something to report that need not wait for a large component. */
    private boolean news;

    // When the oldest change in the inbox was made, and the oldest that is applied but in no version.
    private long inboxSince = NEVER;
    private long unreportedSince = NEVER;

    /** The offset of the oldest change that is applied but in no version. */
    private long unreportedFrom = NEVER;

    GraphWorker(String name, Context context, Outlet outlet) {
        this.name = name;
        this.context = context;
        this.outlet = outlet;
    }

    void accept(GraphChange change, long offset, long timestamp) {
        if (author == null) {
            guarded(() -> apply(change, offset));
        } else {
            inbox.add(new Received(change, offset));
            inboxSince = Math.min(inboxSince, timestamp);
        }
    }

    /** Ends the catching up of a graph that has no records yet. */
    void begin() {
        author = new Author(new History(name), outlet, context.listener());
    }

    /** Ends the catching up, and opens the first round. */
    void start(History history, long now, long position) {
        Author starting = new Author(history, outlet, context.listener());
        author = starting;
        unreportedFrom = Shard.UNKNOWN;
        guarded(() -> {
            reportDeletion(starting);
            if (model != null) {
                model.restore(starting.published());
            }
            open(now, position);
        });
        Summary summary = starting.published().summary();
        if (summary != null) {
            context.listener().resumed(name, summary);
        }
    }

    /** Does what is due. {@code position} is the offset below which all changes have been accepted. */
    Activity step(long now, long position) {
        Author started = author;
        if (started == null) {
            return Activity.NONE;
        }
        guarded(() -> advance(started, now, position));
        boolean checkpointToCome = started.maintain(now);
        if (inRound) {
            return Activity.ROUND;
        }
        boolean busy =
                !inbox.isEmpty() || (!deleting && (owesReport() || (model != null && !model.scheduler.resting())));
        return busy ? Activity.SOLVING : checkpointToCome ? Activity.TIMER : Activity.NONE;
    }

    /** Halts the graph if it takes at least this much heap. */
    void haltFrom(long bytes, String reason) {
        if (bytes() >= bytes) {
            halt(reason);
        }
    }

    Census census() {
        return new Census(
                model != null || halt != null ? 1 : 0, halt != null ? 1 : 0, bytes(), bytes(), unpublishedSince());
    }

    int waitingChanges() {
        return inbox.size();
    }

    /** The offset of the oldest change that is in no version, {@link #NEVER} or {@link Shard#UNKNOWN}. */
    long unpublishedFrom() {
        return Math.min(unreportedFrom, inbox.isEmpty() ? NEVER : inbox.get(0).offset());
    }

    void close() {
        dropModel();
        context.listener().left(name);
    }

    /** Lets go of the graph's data and ignores its changes, until it is deleted or the worker restarts. */
    private void halt(String reason) {
        LOG.warn("Graph {} is halted: {}", name, reason);
        dropModel();
        halt = reason;
        news = true;
    }

    private long bytes() {
        return model == null ? 0 : model.graph.mirror().bytes();
    }

    /** When the oldest change that is in no version was made, or {@link #NEVER}. */
    private long unpublishedSince() {
        return Math.min(inboxSince, unreportedSince);
    }

    private void advance(Author started, long now, long position) {
        if (model != null) {
            news |= model.scheduler.collect();
        }
        if (inRound && answered(now)) {
            inRound = false;
            report(started, now);
        }
        if (!inRound && !outlet.congested(name)) {
            if (!inbox.isEmpty() && now >= openedAt + context.intervalMillis()) {
                open(now, position);
            } else if (now >= reportedAt + context.intervalMillis() && owesReport()) {
                report(started, now);
            }
        }
        if (model != null && !deleting) {
            Scheduler scheduler = model.scheduler;
            markers.values().stream().findFirst().ifPresent(scheduler::hurry);
            scheduler.dispatch();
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
        if (model != null) {
            model.graph.settle();
            news |= model.scheduler.notice(round);
        }
    }

    private boolean owesReport() {
        return news || unreportedFrom != NEVER || !markers.isEmpty();
    }

    private boolean answered(long now) {
        return model == null
                || deleting
                || (!model.scheduler.busy(Pass.QUICK)
                        && (!model.scheduler.busy(Pass.LARGE) || now >= openedAt + context.intervalMillis()));
    }

    private void report(Author started, long now) {
        // A large component's new items would only be published as clusters of one, and merged a moment later.
        if (deleting || (!news && model != null && model.scheduler.busy(Pass.LARGE))) {
            return;
        }
        reportDeletion(started);
        if (model != null) {
            started.describe(model, snapshotOffset, snapshotTime);
        } else if (halt != null) {
            started.describeHalt(halt, snapshotTime);
        } else {
            started.describeDeletion();
        }
        news = false;
        reportedAt = now;
        unreportedSince = NEVER;
        unreportedFrom = NEVER;
        for (Iterator<Map.Entry<String, Long>> oldest = markers.entrySet().iterator(); oldest.hasNext(); ) {
            Map.Entry<String, Long> marker = oldest.next();
            if (model != null && !model.scheduler.solvedUpTo(marker.getValue())) {
                break;
            }
            started.acknowledge(marker.getKey());
            oldest.remove();
        }
    }

    /** A graph that was deleted and made again since its last version does not inherit its clusters' ids. */
    private void reportDeletion(Author started) {
        Summary summary = started.published().summary();
        if (summary != null && deletedAt >= summary.offset()) {
            started.describeDeletion();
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
            dropModel();
            halt = null;
            deletedAt = offset;
        } else if (halt == null) {
            if (model == null && impliesGraph(change)) {
                model = new Model(context);
            }
            if (model != null) {
                model.apply(change, offset);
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

    private void dropModel() {
        if (model != null) {
            model.scheduler.cancel();
            model = null;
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
