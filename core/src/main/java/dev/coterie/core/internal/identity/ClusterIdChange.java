package dev.coterie.core.internal.identity;

import java.util.List;

/**
 * What became of one cluster id between two clusterings.
 *
 * @param label the cluster of the later clustering that bears the id, or {@link ClusterIdMatching#DELETED} if none does
 * @param from ascending; for {@code MERGED} the ids retired in its favour, for {@code SPLIT} those it took items from
 */
public record ClusterIdChange(Kind kind, long id, int label, List<Long> from) {
    public enum Kind {
        /** The same items as before. */
        UNCHANGED,
        /** A new id, for a cluster of mostly new items. */
        CREATED,
        /** The id lives on, with items gained or lost. */
        CHANGED,
        /** The id lives on, and others now lead to it. */
        MERGED,
        /** A new id, for a cluster of which at least half left other clusters. */
        SPLIT,
        /** All of its items were deleted. */
        DISSOLVED
    }
}
