package dev.coterie.worker.internal.round;

import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.worker.internal.version.VersionHistory;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The graphs of one partition. All calls come from one thread, and {@code now} is a steady clock in milliseconds. */
public final class PartitionGraphs {
    /** Below every offset. */
    public static final long UNKNOWN = -1;

    private final RoundContext context;
    private final EntrySink sink;
    private final Map<String, RoundRunner> graphs = new HashMap<>();

    /** Only these are stepped, so that graphs at rest cost nothing. */
    private final Set<RoundRunner> active = new LinkedHashSet<>();

    private boolean started;

    public PartitionGraphs(RoundContext context, EntrySink sink) {
        this.context = context;
        this.sink = sink;
    }

    /** Takes a record, with the time it was made in epoch milliseconds. */
    public void accept(GraphChange change, long offset, long timestamp) {
        RoundRunner graph = graphs.get(change.graph());
        if (graph == null) {
            graph = new RoundRunner(change.graph(), context, sink);
            graphs.put(change.graph(), graph);
            if (started) {
                graph.begin();
            }
        }
        graph.accept(change, offset, timestamp);
        active.add(graph);
    }

    /** Begins to solve. Until the partition has been read to its end, compaction may have left any graph incomplete. */
    public void start(Map<String, VersionHistory> histories, long now, long position) {
        started = true;
        histories
                .keySet()
                .forEach(name -> graphs.computeIfAbsent(name, unused -> new RoundRunner(name, context, sink)));
        graphs.forEach((name, graph) -> graph.start(
                Objects.requireNonNullElseGet(histories.get(name), () -> new VersionHistory(name)), now, position));
        active.addAll(graphs.values());
    }

    public boolean started() {
        return started;
    }

    /** Sets off what is due, given the offset below which all changes have been accepted. It waits for no graph. */
    public StepUrgency step(long now, long position) {
        StepUrgency most = StepUrgency.NONE;
        for (Iterator<RoundRunner> each = active.iterator(); started && each.hasNext(); ) {
            StepUrgency urgency = each.next().step(now, position);
            most = most.max(urgency);
            if (urgency == StepUrgency.NONE) {
                each.remove();
            }
        }
        return most;
    }

    /** The changes that wait for a round. */
    public long waitingChanges() {
        return started ? active.stream().mapToLong(RoundRunner::waitingChanges).sum() : 0;
    }

    /**
     * The offset below which every change is in an entry that the sink has been given, or needs none. It is {@link
     * #UNKNOWN} until each graph has been compared with its last version. Takes time in proportion to the graphs.
     */
    public long writtenBelow(long position) {
        return graphs.values().stream()
                .mapToLong(RoundRunner::unpublishedFrom)
                .reduce(started ? position : UNKNOWN, Math::min);
    }

    /** Takes time in proportion to the number of graphs. */
    public GraphStatistics statistics() {
        return graphs.values().stream()
                .map(RoundRunner::statistics)
                .reduce(GraphStatistics.EMPTY, GraphStatistics::plus);
    }

    /** Frees the votes that are kept only in case a graph begins to learn. */
    public void dropUnusedVotes() {
        for (RoundRunner graph : graphs.values()) {
            if (graph.statistics().unusedBytes() > 0) {
                graph.dropUnusedVotes();
                active.add(graph);
            }
        }
    }

    /** Halts the graphs that take at least this much heap. */
    public void haltLargest(long bytes, String reason) {
        for (RoundRunner graph : graphs.values()) {
            if (graph.statistics().bytes() >= bytes) {
                graph.haltFrom(bytes, reason);
                active.add(graph);
            }
        }
    }

    public void close() {
        graphs.values().forEach(RoundRunner::close);
    }
}
