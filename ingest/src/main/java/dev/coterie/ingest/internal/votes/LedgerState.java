package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.binary.BinaryReader;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a partition's changelog stands for. It is restored before there is anywhere to write. */
public final class LedgerState {
    final Map<String, Graph> graphs = new HashMap<>();
    final Erasures deletedGraphs = new Erasures("");
    final Markers markers = new Markers();
    final Map<String, Backlog> backlogs = new LinkedHashMap<>();

    private final ObserverNames observers = new ObserverNames();

    /** Applies the next record of the changelog, which may have been compacted to any extent. */
    public void restore(byte[] keyBytes, byte @Nullable [] valueBytes) {
        BinaryReader value = valueBytes == null ? null : Changelog.read(valueBytes);
        BinaryReader key = new BinaryReader(keyBytes);
        int tag = key.readByte();
        String name = key.readText();
        switch (tag) {
            case Changelog.GRAPH -> graph(name).restoreGraph(value);
            case Changelog.ITEM -> graph(name).restoreItem(key, value);
            case Changelog.PAIR -> graph(name).restorePair(key, value);
            case Changelog.ERASURE -> (name.isEmpty() ? deletedGraphs : graph(name).erasures).restore(key, value);
            case Changelog.MARKER -> markers.restore(name, key, value);
            case Changelog.BACKLOG -> backlog(name).restore(key, value);
            default ->
                throw new UnreadableRecordException(
                        "The votes changelog has the unknown tag " + tag + ": upgrade Coterie");
        }
        if (value == null) {
            dropIfBlank(name);
        }
    }

    Graph graph(String name) {
        return graphs.computeIfAbsent(name, unused -> new Graph(name, observers));
    }

    Backlog backlog(String name) {
        return backlogs.computeIfAbsent(name, Backlog::new);
    }

    void dropIfBlank(String name) {
        backlogs.computeIfPresent(name, (unused, backlog) -> backlog.size() == 0 ? null : backlog);
        if (!backlogs.containsKey(name)) {
            graphs.computeIfPresent(name, (unused, graph) -> graph.isBlank() ? null : graph);
        }
    }
}
