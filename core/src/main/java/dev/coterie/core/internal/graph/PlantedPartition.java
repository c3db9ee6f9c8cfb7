package dev.coterie.core.internal.graph;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The planted partition model of Chen, Jalali, Sanghavi and Xu. Consecutive items form clusters, the last of which
 * may be short.
 *
 * @param observed the probability that a pair is observed
 * @param noise the probability that an observation is flipped
 */
public record PlantedPartition(int items, int clusterSize, double observed, double noise) {
    /** Receives one observation, with {@code u < v}. */
    public interface Sink {
        void observe(int u, int v, boolean similar);
    }

    public int[] truth() {
        int[] labels = new int[items];
        Arrays.setAll(labels, item -> item / clusterSize);
        return labels;
    }

    /** Draws the observations in time linear in their number, by skipping geometrically over unobserved pairs. */
    public void sample(long seed, Sink sink) {
        if (observed <= 0) {
            return;
        }
        SplittableRandom random = new SplittableRandom(seed);
        double logMiss = StrictMath.log1p(-observed);
        for (int u = 0; u < items; u++) {
            double v = u;
            while ((v += 1 + Math.floor(StrictMath.log1p(-random.nextDouble()) / logMiss)) < items) {
                boolean together = u / clusterSize == (int) v / clusterSize;
                sink.observe(u, (int) v, together != (random.nextDouble() < noise));
            }
        }
    }

    public SignedGraph graph(long seed) {
        PairList pairs = new PairList();
        sample(seed, (u, v, similar) -> pairs.add(u, v, similar ? 1 : -1));
        return pairs.toGraph(items);
    }
}
