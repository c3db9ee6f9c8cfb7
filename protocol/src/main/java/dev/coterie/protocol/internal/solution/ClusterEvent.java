package dev.coterie.protocol.internal.solution;

import java.util.ArrayList;
import java.util.List;

/**
 * What a version did to one cluster. A cluster has at most one event in a version, which may come in parts.
 *
 * <p>To replay, assign {@code added} to {@code cluster} and forget {@code deleted}. The order of a version's events
 * does not matter.
 *
 * @param size the cluster's number of items after the version
 * @param from for {@code MERGED} the retired ids that now lead here; for {@code SPLIT} the clusters it broke off from
 * @param added items that joined, new or from another cluster
 * @param removed items that left; each is also among the added items of another event
 * @param deleted items of this cluster, or of those merged into it, that no longer exist
 * @param part counts from 1 to {@code parts}; the lists of all parts together are the event
 */
public record ClusterEvent(
        Type type,
        long cluster,
        int size,
        List<Long> from,
        List<String> added,
        List<String> removed,
        List<String> deleted,
        int part,
        int parts) {

    /** JSON may need six bytes for a character, and a record must stay under 1 MB. */
    private static final int PART_CHARACTERS = 128 * 1024;

    private static final int CHARACTERS_PER_ENTRY = 8;

    /** Stored by name. */
    public enum Type {
        /** A new id, mostly for new items. */
        CREATED,
        /** The cluster kept its id, and gained or lost items. */
        CHANGED,
        /** The cluster kept its id, and the ids in {@code from} were retired in its favour. */
        MERGED,
        /** A new id, mostly for items that left other clusters. */
        SPLIT,
        /** All of the cluster's items were deleted. Its id leads nowhere. */
        DISSOLVED
    }

    /** An event of any size, in as few parts as fit into records. */
    public static List<ClusterEvent> inParts(
            Type type,
            long cluster,
            int size,
            List<Long> from,
            List<String> added,
            List<String> removed,
            List<String> deleted) {
        // The four lists are cut as if they were one.
        List<Integer> cuts = new ArrayList<>(List.of(0));
        int position = 0;
        int characters = 0;
        for (List<?> list : List.of(from, added, removed, deleted)) {
            for (Object entry : list) {
                int length = CHARACTERS_PER_ENTRY + (entry instanceof String item ? item.length() : 0);
                characters += length;
                if (characters > PART_CHARACTERS) {
                    cuts.add(position);
                    characters = length;
                }
                position++;
            }
        }
        cuts.add(position);
        int addedStart = from.size();
        int removedStart = addedStart + added.size();
        int deletedStart = removedStart + removed.size();
        List<ClusterEvent> events = new ArrayList<>(cuts.size() - 1);
        for (int part = 1; part < cuts.size(); part++) {
            int start = cuts.get(part - 1);
            int end = cuts.get(part);
            events.add(new ClusterEvent(
                    type,
                    cluster,
                    size,
                    slice(from, start, end),
                    slice(added, start - addedStart, end - addedStart),
                    slice(removed, start - removedStart, end - removedStart),
                    slice(deleted, start - deletedStart, end - deletedStart),
                    part,
                    cuts.size() - 1));
        }
        return events;
    }

    private static <T> List<T> slice(List<T> list, int start, int end) {
        int first = Math.max(0, start);
        int last = Math.min(list.size(), end);
        return first < last ? List.copyOf(list.subList(first, last)) : List.of();
    }
}
