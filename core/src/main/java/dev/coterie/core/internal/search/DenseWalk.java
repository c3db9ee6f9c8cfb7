package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;

/**
 * A walk that keeps the pull of every cluster on every item in a table. Finding a move takes a step per cluster and
 * not per pair, which pays when clusters are few.
 */
final class DenseWalk implements MetropolisWalk {
    private static final int MAX_CELLS = 1 << 23;
    private static final int MAX_UNPACKED = 1024;

    private final SearchGraph level;
    private final FastRandom fastRandom;
    private final int[] labels;
    /** By cluster, then item. Rows are allocated on first use. */
    private final double[][] pulls;

    /** Long rows of a small level, with their zeros, so that the compiler can vectorize a move. Made on first use. */
    private final double[][] unpacked;

    private final int[] clusterSizes;
    /** The clusters that have members come first, then the empty ones. */
    private final int[] clusters;

    private int count;
    private double rise;

    DenseWalk(SearchGraph level, int[] start, long seed) {
        this.level = level;
        fastRandom = new FastRandom(seed);
        labels = start.clone();
        int capacity = capacity(level);
        pulls = new double[capacity][];
        unpacked = new double[Math.min(labels.length, MAX_UNPACKED)][];
        clusterSizes = new int[capacity];
        clusters = Labels.singletons(capacity);
        count = Labels.count(labels);
        for (int item = 0; item < labels.length; item++) {
            addRow(item, row(labels[item]));
            clusterSizes[labels[item]] += level.sizes()[item];
        }
    }

    static boolean suits(SearchGraph level, int clusters) {
        return (long) clusters * level.items() <= level.slots()
                && Math.min(level.items(), 2 * clusters) <= capacity(level);
    }

    private static int capacity(SearchGraph level) {
        return Math.min(level.items(), MAX_CELLS / level.items());
    }

    private double[] row(int cluster) {
        if (pulls[cluster] == null) {
            pulls[cluster] = new double[labels.length];
        }
        return pulls[cluster];
    }

    @Override
    public long visit(int from, int to, double temperature) {
        long work = 0;
        for (int item = from; item < to; item++) {
            work += 12 + 2L * count + offer(item, temperature * fastRandom.exponential());
        }
        return work;
    }

    private long offer(int item, double tolerated) {
        int own = labels[item];
        int size = level.sizes()[item];
        double repulsion = level.penalty() * size;
        double stay = pulls[own][item] - repulsion * (clusterSizes[own] - size);
        // Starting from the least acceptable pull, the branch below is seldom taken and so well predicted.
        double best = stay - tolerated;
        int target = -1;
        if (best < 0 && clusterSizes[own] != size && count < clusters.length) {
            best = 0;
            target = count;
        }
        int ties = 1;
        for (int index = 0; index < count; index++) {
            int cluster = clusters[index];
            double pull = pulls[cluster][item] - repulsion * clusterSizes[cluster];
            if (pull >= best && cluster != own) {
                ties = pull > best ? 1 : ties + 1;
                if (ties == 1 || (((long) fastRandom.draw() * ties) >>> 31) == 0) {
                    best = pull;
                    target = index;
                }
            }
        }
        if (target < 0) {
            return 0;
        }
        rise += stay - best;
        count = Math.max(count, target + 1);
        int to = clusters[target];
        relabel(item, own, to);
        return shift(item, pulls[own], row(to));
    }

    /** Moves the item's weights from one row of pulls to another, and returns the work done. */
    private long shift(int item, double[] left, double[] joined) {
        if (labels.length > MAX_UNPACKED || 4 * level.degree(item) < labels.length) {
            int[] neighbours = level.neighbours();
            double[] weights = level.weights();
            for (int slot = level.offsets()[item], end = level.offsets()[item + 1]; slot < end; slot++) {
                left[neighbours[slot]] -= weights[slot];
                joined[neighbours[slot]] += weights[slot];
            }
            return 50 + 2L * level.degree(item);
        }
        if (unpacked[item] == null) {
            unpacked[item] = new double[labels.length];
            addRow(item, unpacked[item]);
        }
        double[] weights = unpacked[item];
        for (int other = 0; other < weights.length; other++) {
            left[other] -= weights[other];
            joined[other] += weights[other];
        }
        return 50L + weights.length / 2;
    }

    private void addRow(int item, double[] sums) {
        for (int slot = level.offsets()[item]; slot < level.offsets()[item + 1]; slot++) {
            sums[level.neighbours()[slot]] += level.weights()[slot];
        }
    }

    private void relabel(int item, int from, int to) {
        labels[item] = to;
        clusterSizes[to] += level.sizes()[item];
        clusterSizes[from] -= level.sizes()[item];
        if (clusterSizes[from] == 0) {
            int index = 0;
            while (clusters[index] != from) {
                index++;
            }
            clusters[index] = clusters[--count];
            clusters[count] = from;
        }
    }

    @Override
    public double rise() {
        return rise;
    }

    @Override
    public int[] labels() {
        return labels;
    }
}
