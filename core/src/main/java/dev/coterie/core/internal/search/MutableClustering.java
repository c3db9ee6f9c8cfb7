package dev.coterie.core.internal.search;

/**
 * A clustering of a level that changes one item at a time.
 *
 * <p>The pull of a cluster on an item is the weight of the pairs between them. Moving the item raises the cost by
 * the pull of its own cluster less that of the new one; a new cluster has no pull.
 */
final class MutableClustering {
    /** The target that stands for a cluster of the item's own. */
    static final int ALONE = -1;

    final SearchGraph level;
    final int[] labels;

    private final int[] clusterSizes;
    private final int[] unused;
    private int unusedCount;
    private final double[] pulls;
    private final int[] touched;
    private int target;
    private double ownPull;

    /** Works on {@code labels} in place. */
    MutableClustering(SearchGraph level, int[] labels) {
        this.level = level;
        this.labels = labels;
        int items = level.items();
        clusterSizes = new int[items];
        unused = new int[items];
        pulls = new double[items];
        touched = new int[items];
        for (int item = 0; item < items; item++) {
            clusterSizes[labels[item]] += level.sizes()[item];
        }
        for (int label = items - 1; label >= 0; label--) {
            if (clusterSizes[label] == 0) {
                unused[unusedCount++] = label;
            }
        }
    }

    /**
     * How far neighbours' moves must shift the item's pulls before it gains by moving, given its cheapest move. An item
     * that is alone has no margin: any similar neighbour may found a cluster that pulls it.
     */
    double margin(int item, double loss) {
        return clusterSizes[labels[item]] == level.sizes()[item] ? 0 : loss;
    }

    /** The least that moving the item adds to the cost, or infinity if it has nowhere to go. Sets the target. */
    double cheapestMove(int item) {
        return cheapestMove(item, 0);
    }

    /** As {@link #cheapestMove(int)}; the 31 random bits of {@code draw} choose among clusters that pull equally. */
    double cheapestMove(int item, int draw) {
        int count = gather(item);
        int own = labels[item];
        int size = level.sizes()[item];
        double repulsion = level.penalty() * size;
        ownPull = pulls[own] - repulsion * (clusterSizes[own] - size);
        double best = clusterSizes[own] == size ? Double.NEGATIVE_INFINITY : 0;
        target = ALONE;
        int first = (int) (((long) draw * count) >>> 31);
        for (int i = first; i < first + count; i++) {
            int cluster = touched[i < count ? i : i - count];
            double pull = pulls[cluster] - repulsion * clusterSizes[cluster];
            if (pull > best && cluster != own) {
                best = pull;
                target = cluster;
            }
        }
        for (int i = 0; i < count; i++) {
            pulls[touched[i]] = 0;
        }
        return ownPull - best;
    }

    /** Sums the item's row by cluster. A cluster whose sum passes through 0 is listed again, which does no harm. */
    private int gather(int item) {
        int[] neighbours = level.neighbours();
        double[] weights = level.weights();
        int count = 0;
        for (int slot = level.offsets()[item], end = level.offsets()[item + 1]; slot < end; slot++) {
            int cluster = labels[neighbours[slot]];
            double pull = pulls[cluster];
            touched[count] = cluster;
            long bits = Double.doubleToRawLongBits(pull);
            count += (int) (~(bits | -bits) >>> 63); // 1 if the pull is 0, without a branch to mispredict
            pulls[cluster] = pull + weights[slot];
        }
        return count;
    }

    /** Where the last {@link #cheapestMove} leads: a cluster or {@link #ALONE}. */
    int target() {
        return target;
    }

    /** The pull of its own cluster on the item of the last {@link #cheapestMove}. */
    double ownPull() {
        return ownPull;
    }

    /**
     * Moves an item to another cluster, or out of a cluster that it shares to {@link #ALONE}. An empty cluster can be
     * named only by taking moves back, latest first.
     *
     * @return the part of the rise in cost that is due to the penalty
     */
    double move(int item, int cluster) {
        int from = labels[item];
        int to = cluster == ALONE || clusterSizes[cluster] == 0 ? unused[--unusedCount] : cluster;
        int size = level.sizes()[item];
        labels[item] = to;
        clusterSizes[from] -= size;
        double rise = level.penalty() * size * (clusterSizes[to] - clusterSizes[from]);
        clusterSizes[to] += size;
        if (clusterSizes[from] == 0) {
            unused[unusedCount++] = from;
        }
        return rise;
    }
}
