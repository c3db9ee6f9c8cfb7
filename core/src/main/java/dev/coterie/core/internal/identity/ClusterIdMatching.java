package dev.coterie.core.internal.identity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Passes the ids of one clustering on to the next, by the numbers of items that their clusters share.
 *
 * <p>The overlaps are taken largest first, the older id first among equals, and an overlap passes its id on when both
 * the id and the cluster are still free. So the larger side's id survives a merge, and the larger part keeps the id in
 * a split. An id that finds no free cluster is retired to the one that holds most of its items. A cluster that finds no
 * id gets a new one.
 *
 * <p>Only clusters that changed need be described, so the work is in proportion to the change.
 */
public final class ClusterIdMatching {
    /** The id of an item that had no cluster. */
    public static final long NEW = 0;

    /** The label of an item that no longer exists. */
    public static final int DELETED = -1;

    private static final Comparator<Overlap> LARGEST_FIRST =
            Comparator.<Overlap>comparingInt(overlap -> -overlap.items).thenComparingLong(overlap -> overlap.from.id);

    private final Map<Long, Before> before = new LinkedHashMap<>();
    private final Map<Integer, After> after = new LinkedHashMap<>();
    private final List<Overlap> overlaps = new ArrayList<>();

    /** Counts items that had this id and now have this label. Every item of a cluster must be counted, or none. */
    public void count(long id, int label, int items) {
        if (id == NEW) {
            after.computeIfAbsent(label, After::new).newItems += items;
            return;
        }
        Before from = before.computeIfAbsent(id, Before::new);
        from.items += items;
        if (label != DELETED) {
            After to = after.computeIfAbsent(label, After::new);
            Overlap overlap = to.overlaps.get(id);
            if (overlap == null) {
                overlap = new Overlap(from, to);
                to.overlaps.put(id, overlap);
                overlaps.add(overlap);
            }
            overlap.items += items;
            to.oldItems += items;
        }
    }

    /**
     * What became of every label, in the order they were first counted, and then of the dissolved ids. May be called
     * once.
     *
     * @param nextId the lowest id that was never used
     */
    public List<ClusterIdChange> trace(long nextId) {
        overlaps.sort(LARGEST_FIRST);
        for (Overlap overlap : overlaps) {
            if (!overlap.from.placed && overlap.to.id == NEW) {
                overlap.from.placed = true;
                overlap.to.id = overlap.from.id;
                overlap.to.unchanged = overlap.items == overlap.from.items
                        && overlap.items == overlap.to.oldItems + overlap.to.newItems;
            }
        }
        for (Overlap overlap : overlaps) {
            if (!overlap.from.placed) {
                overlap.from.placed = true;
                overlap.to.retired.add(overlap.from.id);
            }
        }
        List<ClusterIdChange> changes = new ArrayList<>();
        long unused = nextId;
        for (After cluster : after.values()) {
            changes.add(cluster.id == NEW ? cluster.founded(unused++) : cluster.continued());
        }
        for (Before cluster : before.values()) {
            if (!cluster.placed) {
                changes.add(new ClusterIdChange(ClusterIdChange.Kind.DISSOLVED, cluster.id, DELETED, List.of()));
            }
        }
        return changes;
    }

    private static final class Before {
        final long id;
        int items;
        boolean placed;

        Before(long id) {
            this.id = id;
        }
    }

    private static final class After {
        final int label;
        final Map<Long, Overlap> overlaps = new HashMap<>();
        final List<Long> retired = new ArrayList<>();
        int oldItems;
        int newItems;
        long id = NEW;
        boolean unchanged;

        After(int label) {
            this.label = label;
        }

        ClusterIdChange founded(long newId) {
            return oldItems < newItems
                    ? new ClusterIdChange(ClusterIdChange.Kind.CREATED, newId, label, List.of())
                    : new ClusterIdChange(
                            ClusterIdChange.Kind.SPLIT,
                            newId,
                            label,
                            overlaps.keySet().stream().sorted().toList());
        }

        ClusterIdChange continued() {
            return retired.isEmpty()
                    ? new ClusterIdChange(
                            unchanged ? ClusterIdChange.Kind.UNCHANGED : ClusterIdChange.Kind.CHANGED,
                            id,
                            label,
                            List.of())
                    : new ClusterIdChange(
                            ClusterIdChange.Kind.MERGED,
                            id,
                            label,
                            retired.stream().sorted().toList());
        }
    }

    private static final class Overlap {
        final Before from;
        final After to;
        int items;

        Overlap(Before from, After to) {
            this.from = from;
            this.to = to;
        }
    }
}
