package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.identity.ClusterIdChange;
import dev.coterie.core.internal.identity.ClusterIdMatching;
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
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * Gives the working clusters stable ids, and finds how they differ from those that the caller last saw. It looks only at the items that moved,
 * and at those whose cluster takes another id.
 */
final class ClusterIdTracker {
    private final MutableGraph graph;
    private final WorkingClusters clusters;

    /** The id that each working label had at the last call. It holds for the items that have not moved since. */
    private long[] idOfLabel = {};

    ClusterIdTracker(MutableGraph graph, WorkingClusters clusters) {
        this.graph = graph;
        this.clusters = clusters;
    }

    /** See {@link IncrementalClustering#takeClusterChanges}. */
    List<ClusterChange> takeChanges(Set<String> deletedItems, ToLongFunction<String> earlierId, long nextId) {
        ClusterIdMatching matching = new ClusterIdMatching();
        Int2ObjectMap<IntList> movedInto = countMoves(matching, earlierId);
        Moves moves = new Moves();
        for (String id : deletedItems) {
            long before = earlierId.applyAsLong(id);
            if (before != ClusterIdMatching.NEW && graph.find(id) == MutableGraph.ABSENT) {
                matching.count(before, ClusterIdMatching.DELETED, 1);
                moves.deleted
                        .computeIfAbsent(before, unused -> new ArrayList<>())
                        .add(id);
            }
        }
        List<ClusterIdChange> idChanges = matching.trace(nextId);
        for (ClusterIdChange idChange : idChanges) {
            if (idChange.label() != ClusterIdMatching.DELETED) {
                reassign(idChange, movedInto.getOrDefault(idChange.label(), IntList.of()), earlierId, moves);
            }
        }
        List<ClusterChange> changes = new ArrayList<>();
        for (ClusterIdChange idChange : idChanges) {
            if (idChange.kind() != ClusterIdChange.Kind.UNCHANGED) {
                changes.add(describe(idChange, moves));
            }
        }
        return changes;
    }

    private Int2ObjectMap<IntList> countMoves(ClusterIdMatching matching, ToLongFunction<String> earlierId) {
        Int2ObjectMap<IntList> movedInto = new Int2ObjectOpenHashMap<>();
        for (int item : clusters.takeMovedItems()) {
            if (graph.exists(item)) {
                movedInto
                        .computeIfAbsent(clusters.of(item), label -> new IntArrayList())
                        .add(item);
            }
        }
        for (int label : clusters.takeTouchedLabels().toIntArray()) {
            IntList moved = movedInto.getOrDefault(label, IntList.of());
            moved.forEach((int item) -> matching.count(earlierId.applyAsLong(graph.id(item)), label, 1));
            if (clusters.size(label) > moved.size()) {
                matching.count(idOfLabel[label], label, clusters.size(label) - moved.size());
            }
        }
        return movedInto;
    }

    private void reassign(ClusterIdChange idChange, IntList moved, ToLongFunction<String> earlierId, Moves moves) {
        if (idChange.label() >= idOfLabel.length) {
            idOfLabel = LongArrays.grow(idOfLabel, idChange.label() + 1);
        }
        boolean renamed = idOfLabel[idChange.label()] != idChange.id();
        idOfLabel[idChange.label()] = idChange.id();
        if (idChange.kind() == ClusterIdChange.Kind.UNCHANGED) {
            return;
        }
        for (int item : renamed ? clusters.members(idChange.label()) : moved.toIntArray()) {
            String id = graph.id(item);
            long before = earlierId.applyAsLong(id);
            if (before != idChange.id()) {
                moves.added
                        .computeIfAbsent(idChange.id(), unused -> new ArrayList<>())
                        .add(id);
                if (before != ClusterIdMatching.NEW) {
                    moves.removed
                            .computeIfAbsent(before, unused -> new ArrayList<>())
                            .add(id);
                }
            }
        }
    }

    private ClusterChange describe(ClusterIdChange idChange, Moves moves) {
        List<String> deleted = sorted(moves.deleted, idChange.id());
        if (idChange.kind() == ClusterIdChange.Kind.MERGED) {
            idChange.from().forEach(retired -> deleted.addAll(sorted(moves.deleted, retired)));
        }
        return new ClusterChange(
                idChange.kind(),
                idChange.id(),
                idChange.label() == ClusterIdMatching.DELETED ? 0 : clusters.size(idChange.label()),
                idChange.from(),
                sorted(moves.added, idChange.id()),
                sorted(moves.removed, idChange.id()),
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
