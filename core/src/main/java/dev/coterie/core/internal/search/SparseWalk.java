package dev.coterie.core.internal.search;

/**
 * A walk that reads an item's row only when it might move.
 *
 * <p>Each item has a margin, at most the loss of its cheapest move, which neighbours' moves wear down. The loss to be
 * tolerated is drawn first, and an item whose margin is greater is passed over. At useful temperatures that is most.
 */
final class SparseWalk implements MetropolisWalk {
    private final SearchGraph level;
    private final MutableClustering partition;
    private final FastRandom fastRandom;
    private final double[] margins;
    private double rise;

    SparseWalk(SearchGraph level, int[] labels, long seed) {
        this.level = level;
        partition = new MutableClustering(level, labels.clone());
        fastRandom = new FastRandom(seed);
        margins = new double[level.items()];
    }

    @Override
    public long visit(int from, int to, double temperature) {
        long work = 3L * (to - from);
        // Under a penalty, clusters that grow and shrink wear margins down unseen.
        double wear = level.penalty();
        for (int item = from; item < to; item++) {
            double tolerated = temperature * fastRandom.exponential();
            margins[item] -= wear;
            if (margins[item] <= tolerated) {
                work += offer(item, tolerated);
            }
        }
        return work;
    }

    private long offer(int item, double tolerated) {
        double loss = partition.cheapestMove(item, fastRandom.draw());
        if (loss > tolerated) {
            margins[item] = partition.margin(item, loss);
            return 35 + 3L * level.degree(item);
        }
        partition.move(item, partition.target());
        rise += loss;
        margins[item] = Math.min(0, -loss);
        int[] neighbours = level.neighbours();
        double[] weights = level.weights();
        for (int slot = level.offsets()[item], end = level.offsets()[item + 1]; slot < end; slot++) {
            margins[neighbours[slot]] -= 2 * Math.abs(weights[slot]);
        }
        return 55 + 4L * level.degree(item);
    }

    @Override
    public double rise() {
        return rise;
    }

    @Override
    public int[] labels() {
        return partition.labels;
    }
}
