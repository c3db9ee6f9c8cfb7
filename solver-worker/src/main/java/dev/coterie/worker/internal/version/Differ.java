package dev.coterie.worker.internal.version;

import dev.coterie.core.internal.identity.ClusterIdChange;
import dev.coterie.core.internal.identity.ClusterIdMatching;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.ClusterIds;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.worker.internal.live.Clusters;
import dev.coterie.worker.internal.live.LiveGraph;
import dev.coterie.worker.internal.mirror.Mirror;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the events that lead from the published clustering to the working one. It looks only at the items that moved,
 * and at those whose cluster takes another id.
 */
public final class Differ {
    private final LiveGraph graph;
    private final Clusters clusters;
    private final Mirror mirror;
    private final Clustering published;

    /** The id that each working label had at the last call. It holds for the items that have not moved since. */
    private long[] idOfLabel = {};

    public Differ(LiveGraph graph, Clustering published) {
        this.graph = graph;
        this.clusters = graph.clusters();
        this.mirror = graph.mirror();
        this.published = published;
    }

    /** The events of a graph's deletion. */
    public static List<ClusterEvent> dissolveAll(Clustering published) {
        List<ClusterEvent> events = new ArrayList<>();
        for (Cluster cluster : published.clusters()) {
            events.addAll(ClusterEvent.inParts(
                    ClusterEvent.Type.DISSOLVED, cluster.id(), 0, List.of(), List.of(), List.of(), cluster.members()));
        }
        return events;
    }

    /** The events since the last call. Unless there are none, they must be published before the next. */
    public List<ClusterEvent> takeEvents() {
        ClusterIdMatching succession = new ClusterIdMatching();
        Int2ObjectMap<IntList> movedInto = countMoves(succession);
        Moves moves = new Moves();
        for (String id : graph.takeDeleted()) {
            long before = published.clusterOf(id);
            if (before != ClusterIds.NONE && mirror.find(id) == Mirror.ABSENT) {
                succession.count(before, ClusterIdMatching.DELETED, 1);
                moves.deleted
                        .computeIfAbsent(before, unused -> new ArrayList<>())
                        .add(id);
            }
        }
        List<ClusterIdChange> fates = succession.trace(published.nextCluster());
        for (ClusterIdChange fate : fates) {
            if (fate.label() != ClusterIdMatching.DELETED) {
                reassign(fate, movedInto.getOrDefault(fate.label(), IntList.of()), moves);
            }
        }
        List<ClusterEvent> events = new ArrayList<>();
        for (ClusterIdChange fate : fates) {
            if (fate.kind() != ClusterIdChange.Kind.UNCHANGED) {
                events.addAll(describe(fate, moves));
            }
        }
        return events;
    }

    private Int2ObjectMap<IntList> countMoves(ClusterIdMatching succession) {
        Int2ObjectMap<IntList> movedInto = new Int2ObjectOpenHashMap<>();
        for (int item : clusters.takeMovedItems()) {
            if (mirror.exists(item)) {
                movedInto
                        .computeIfAbsent(clusters.of(item), label -> new IntArrayList())
                        .add(item);
            }
        }
        for (int label : clusters.takeTouchedLabels().toIntArray()) {
            IntList moved = movedInto.getOrDefault(label, IntList.of());
            moved.forEach((int item) -> succession.count(published.clusterOf(mirror.id(item)), label, 1));
            if (clusters.size(label) > moved.size()) {
                succession.count(idOfLabel[label], label, clusters.size(label) - moved.size());
            }
        }
        return movedInto;
    }

    private void reassign(ClusterIdChange fate, IntList moved, Moves moves) {
        if (fate.label() >= idOfLabel.length) {
            idOfLabel = LongArrays.grow(idOfLabel, fate.label() + 1);
        }
        boolean renamed = idOfLabel[fate.label()] != fate.id();
        idOfLabel[fate.label()] = fate.id();
        if (fate.kind() == ClusterIdChange.Kind.UNCHANGED) {
            return;
        }
        for (int item : renamed ? clusters.members(fate.label()) : moved.toIntArray()) {
            String id = mirror.id(item);
            long before = published.clusterOf(id);
            if (before != fate.id()) {
                moves.added
                        .computeIfAbsent(fate.id(), unused -> new ArrayList<>())
                        .add(id);
                if (before != ClusterIds.NONE) {
                    moves.removed
                            .computeIfAbsent(before, unused -> new ArrayList<>())
                            .add(id);
                }
            }
        }
    }

    private List<ClusterEvent> describe(ClusterIdChange fate, Moves moves) {
        List<String> deleted = sorted(moves.deleted, fate.id());
        if (fate.kind() == ClusterIdChange.Kind.MERGED) {
            fate.from().forEach(retired -> deleted.addAll(sorted(moves.deleted, retired)));
        }
        return ClusterEvent.inParts(
                ClusterEvent.Type.valueOf(fate.kind().name()),
                fate.id(),
                fate.label() == ClusterIdMatching.DELETED ? 0 : clusters.size(fate.label()),
                fate.from(),
                sorted(moves.added, fate.id()),
                sorted(moves.removed, fate.id()),
                deleted);
    }

    private static List<String> sorted(Map<Long, List<String>> items, long cluster) {
        List<String> sorted = new ArrayList<>(items.getOrDefault(cluster, List.of()));
        Collections.sort(sorted);
        return sorted;
    }

    /** Item ids by cluster id. */
    private static final class Moves {
        final Map<Long, List<String>> added = new HashMap<>();
        final Map<Long, List<String>> removed = new HashMap<>();
        final Map<Long, List<String>> deleted = new HashMap<>();
    }
}
