package dev.coterie.core.internal.explain;

/**
 * A graph and its clustering, seen one item at a time, so that looking at a corner of a large graph is cheap.
 *
 * <p>A pair's weight is the sum of its votes. A must-link weighs positive infinity and a cannot-link negative
 * infinity, whatever the votes say.
 */
public interface ClusteredGraph {
    /** The cluster of an item that no clustering has placed yet. */
    int UNPLACED = -1;

    int clusterOf(int item);

    int size(int cluster);

    /** The members, in an array that the caller may keep but not change. */
    int[] members(int cluster);

    /** The pair's weight, or 0 when it is unobserved. */
    double weight(int u, int v);

    /** Visits each pair of the item whose weight is not 0. */
    void forEachPair(int item, PairVisitor visitor);

    default boolean together(int u, int v) {
        return clusterOf(u) != UNPLACED && clusterOf(u) == clusterOf(v);
    }

    /** Whether the clustering goes against evidence of this weight about the two items. */
    default boolean overrules(int u, int v, double weight) {
        return clusterOf(u) != UNPLACED && clusterOf(v) != UNPLACED && (together(u, v) ? weight < 0 : weight > 0);
    }

    /** Receives the other item of a pair, and the pair's weight. */
    interface PairVisitor {
        void visit(int other, double weight);
    }
}
