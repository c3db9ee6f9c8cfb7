package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.worker.internal.version.History;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The graphs of one partition. All calls come from one thread, and {@code now} is a steady clock in milliseconds. */
public final class Shard {
    /** Below every offset. */
    public static final long UNKNOWN = -1;

    private final Context context;
    private final Outlet outlet;
    private final Map<String, GraphRunner> graphs = new HashMap<>();

    /** Only these are stepped, so that graphs at rest cost nothing. */
    private final Set<GraphRunner> active = new LinkedHashSet<>();

    private boolean started;

    public Shard(Context context, Outlet outlet) {
        this.context = context;
        this.outlet = outlet;
    }

    /** Takes a record, with the time it was made in epoch milliseconds. */
    public void accept(GraphChange change, long offset, long timestamp) {
        GraphRunner graph = graphs.get(change.graph());
        if (graph == null) {
            graph = new GraphRunner(change.graph(), context, outlet);
            graphs.put(change.graph(), graph);
            if (started) {
                graph.begin();
            }
        }
        graph.accept(change, offset, timestamp);
        active.add(graph);
    }

    /** Begins to solve. Until the partition has been read to its end, compaction may have left any graph incomplete. */
    public void start(Map<String, History> histories, long now, long position) {
        started = true;
        histories
                .keySet()
                .forEach(name -> graphs.computeIfAbsent(name, unused -> new GraphRunner(name, context, outlet)));
        graphs.forEach((name, graph) -> graph.start(
                Objects.requireNonNullElseGet(histories.get(name), () -> new History(name)), now, position));
        active.addAll(graphs.values());
    }

    public boolean started() {
        return started;
    }

    /** Sets off what is due, given the offset below which all changes have been accepted. It waits for no graph. */
    public Activity step(long now, long position) {
        Activity most = Activity.NONE;
        for (Iterator<GraphRunner> each = active.iterator(); started && each.hasNext(); ) {
            Activity activity = each.next().step(now, position);
            most = most.max(activity);
            if (activity == Activity.NONE) {
                each.remove();
            }
        }
        return most;
    }

    /** The changes that wait for a round. */
    public long waitingChanges() {
        return started ? active.stream().mapToLong(GraphRunner::waitingChanges).sum() : 0;
    }

    /**
     * The offset below which every change is in an entry that the outlet has been given, or needs none. It is {@link
     * #UNKNOWN} until each graph has been compared with its last version. Takes time in proportion to the graphs.
     */
    public long writtenBelow(long position) {
        return graphs.values().stream()
                .mapToLong(GraphRunner::unpublishedFrom)
                .reduce(started ? position : UNKNOWN, Math::min);
    }

    /** Takes time in proportion to the number of graphs. */
    public Census census() {
        return graphs.values().stream().map(GraphRunner::census).reduce(Census.EMPTY, Census::plus);
    }

    /** Halts the graphs that take at least this much heap. */
    public void haltLargest(long bytes, String reason) {
        for (GraphRunner graph : graphs.values()) {
            if (graph.census().bytes() >= bytes) {
                graph.haltFrom(bytes, reason);
                active.add(graph);
            }
        }
    }

    public void close() {
        graphs.values().forEach(GraphRunner::close);
    }
}
