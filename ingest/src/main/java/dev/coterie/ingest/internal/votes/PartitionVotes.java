package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a partition's changelog stands for. It is restored before there is anywhere to write. */
public final class PartitionVotes {
    final Map<String, GraphVotes> graphs = new HashMap<>();
    final RemovalTimes deletedGraphs = new RemovalTimes("");
    final LiveMarkers markers = new LiveMarkers();
    final Map<String, DeferredBatches> backlogs = new LinkedHashMap<>();

    private final ObserverNames observers = new ObserverNames();

    /** Applies the next record of the changelog, which may have been compacted to any extent. */
    public void restore(byte[] keyBytes, byte @Nullable [] valueBytes) {
        BinaryReader value = valueBytes == null ? null : ChangelogFormat.read(valueBytes);
        BinaryReader key = new BinaryReader(keyBytes);
        int tag = key.readByte();
        String name = key.readText();
        switch (tag) {
            case ChangelogFormat.GRAPH -> graph(name).restoreGraph(value);
            case ChangelogFormat.ITEM -> graph(name).restoreItem(key, value);
            case ChangelogFormat.PAIR -> graph(name).restorePair(key, value);
            case ChangelogFormat.REMOVAL -> (name.isEmpty() ? deletedGraphs : graph(name).removals).restore(key, value);
            case ChangelogFormat.MARKER -> markers.restore(name, key, value);
            case ChangelogFormat.BACKLOG -> backlog(name).restore(key, value);
            default ->
                throw new UnreadableRecordException(
                        "The votes changelog has the unknown tag " + tag + ": upgrade Coterie");
        }
        if (value == null) {
            dropIfBlank(name);
        }
    }

    GraphVotes graph(String name) {
        return graphs.computeIfAbsent(name, unused -> new GraphVotes(name, observers));
    }

    DeferredBatches backlog(String name) {
        return backlogs.computeIfAbsent(name, DeferredBatches::new);
    }

    void dropIfBlank(String name) {
        backlogs.computeIfPresent(name, (unused, backlog) -> backlog.size() == 0 ? null : backlog);
        if (!backlogs.containsKey(name)) {
            graphs.computeIfPresent(name, (unused, graph) -> graph.isBlank() ? null : graph);
        }
    }
}
