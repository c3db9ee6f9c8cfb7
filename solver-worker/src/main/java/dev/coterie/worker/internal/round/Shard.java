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
    private final Context context;
    private final Outlet outlet;
    private final Map<String, GraphWorker> graphs = new HashMap<>();

    /** Only these are stepped, so that graphs at rest cost nothing. */
    private final Set<GraphWorker> active = new LinkedHashSet<>();

    private boolean started;

    public Shard(Context context, Outlet outlet) {
        this.context = context;
        this.outlet = outlet;
    }

    /** Takes a record, with the time it was made in epoch milliseconds. */
    public void accept(GraphChange change, long offset, long timestamp) {
        GraphWorker graph = graphs.get(change.graph());
        if (graph == null) {
            graph = new GraphWorker(change.graph(), context, outlet);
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
                .forEach(name -> graphs.computeIfAbsent(name, unused -> new GraphWorker(name, context, outlet)));
        graphs.forEach((name, graph) -> graph.start(
                Objects.requireNonNullElseGet(histories.get(name), () -> new History(name)), now, position));
        active.addAll(graphs.values());
    }

    public boolean started() {
        return started;
    }

    /** Does what is due, given the offset below which all changes have been accepted. */
    public Activity step(long now, long position) {
        Activity most = Activity.NONE;
        for (Iterator<GraphWorker> each = active.iterator(); started && each.hasNext(); ) {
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
        return started ? active.stream().mapToLong(GraphWorker::waitingChanges).sum() : 0;
    }

    /** Takes time in proportion to the number of graphs. */
    public Census census() {
        Census census = Census.EMPTY;
        for (GraphWorker graph : graphs.values()) {
            census = census.plus(new Census(
                    graph.exists() ? 1 : 0,
                    graph.halted() ? 1 : 0,
                    graph.bytes(),
                    graph.bytes(),
                    graph.unpublishedSince()));
        }
        return census;
    }

    /** Halts the graphs that take at least this much heap. */
    public void haltLargest(long bytes, String reason) {
        for (GraphWorker graph : graphs.values()) {
            if (graph.bytes() >= bytes) {
                graph.halt(reason);
                active.add(graph);
            }
        }
    }

    public void close() {
        graphs.values().forEach(GraphWorker::close);
    }
}
