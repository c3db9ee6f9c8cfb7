package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a partition's changelog stands for. It is restored before there is anywhere to write. */
public final class PartitionVotes {
    final Map<String, GraphVotes> graphs = new HashMap<>();
    final RemovalTimes deletedGraphs = new RemovalTimes("");
    final LiveMarkers markers = new LiveMarkers();
    final Map<String, DeferredBatches> deferred = new LinkedHashMap<>();

    private final ObserverNames observers = new ObserverNames();
    private final StateSize instance;
    private long graphBytes;

    /** This partition's part of the instance's size. */
    private long reportedBytes;

    /** Takes the size of the instance, to which it adds its own. */
    public PartitionVotes(StateSize instance) {
        this.instance = instance;
    }

    /** Applies the next record of the changelog, which may have been compacted to any extent. */
    public void restore(byte[] keyBytes, byte @Nullable [] valueBytes) {
        try {
            apply(keyBytes, valueBytes);
        } catch (InvalidObservationException e) {
            throw UnreadableRecordException.damaged("the votes changelog", e.getMessage());
        }
    }

    private void apply(byte[] keyBytes, byte @Nullable [] valueBytes) {
        ChangelogFormat.Value value = valueBytes == null ? null : ChangelogFormat.read(valueBytes);
        BinaryReader key = new BinaryReader(keyBytes);
        int tag = key.readByte();
        String name = key.readText();
        switch (tag) {
            case ChangelogFormat.GRAPH -> graph(name).restoreGraph(value);
            case ChangelogFormat.ITEM -> graph(name).restoreItem(key, value);
            case ChangelogFormat.PAIR -> graph(name).restorePair(key, value);
            case ChangelogFormat.REMOVAL -> (name.isEmpty() ? deletedGraphs : graph(name).removals).restore(key, value);
            case ChangelogFormat.MARKER -> markers.restore(name, key, value);
            case ChangelogFormat.DEFERRED -> deferred(name).restore(key, value);
            default ->
                throw new UnreadableRecordException(
                        "The votes changelog has the unknown tag " + tag + ": upgrade Coterie");
        }
        settle(name);
    }

    /** Takes this partition out of the instance's size. It must not be used afterwards. */
    public void release() {
        instance.add(-reportedBytes);
        reportedBytes = 0;
    }

    GraphVotes graph(String name) {
        return graphs.computeIfAbsent(name, unused -> new GraphVotes(name, observers));
    }

    DeferredBatches deferred(String name) {
        return deferred.computeIfAbsent(name, DeferredBatches::new);
    }

    /** The size of the instance, with the changes of a graph that is not yet settled. */
    long instanceBytes(GraphVotes changing) {
        return instance.bytes() + changing.bytes() - changing.settledBytes;
    }

    /** Ends a change of a graph: reports its size, and drops it if there is nothing to remember. */
    void settle(String name) {
        boolean waits =
                deferred.computeIfPresent(name, (unused, batches) -> batches.size() == 0 ? null : batches) != null;
        GraphVotes graph = graphs.get(name);
        if (graph != null) {
            graphBytes += graph.bytes() - graph.settledBytes;
            graph.settledBytes = graph.bytes();
            if (!waits && graph.isBlank()) {
                graphs.remove(name);
            }
        }
        long bytes = graphBytes + (long) StateSize.REMOVAL * deletedGraphs.size();
        instance.add(bytes - reportedBytes);
        reportedBytes = bytes;
    }
}
