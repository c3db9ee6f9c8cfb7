package dev.coterie.core.internal.learn;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Minus the log-probability, in nats, of a clustering and the evidence together: first the clusters, then which pairs
 * are observed, then what each vote says. The rates are fitted or integrated out, so this depends on no weights, and
 * compares the clusterings of any two models.
 *
 * <p>The prior on clusterings follows Peixoto's nonparametric stochastic block model: sizes first, then members.
 */
final class DescriptionLength {
    /** The shapes tried for the beta distribution from which each cluster draws its share of observed pairs. */
    private static final double[] OBSERVED_SHAPES = {0.5, 2, 8, 32};

    private static final double[] UNOBSERVED_SHAPES = {1.0 / 32, 1.0 / 8, 0.5, 2, 8, 32};

    private DescriptionLength() {}

    static double of(ClusteringCounts counts) {
        return ofClusters(counts) + ofObservedInside(counts) + ofObservedAcross(counts) + ofVotes(counts);
    }

    static double ofClusters(ClusteringCounts counts) {
        int[] clustersOfSize = new int[Arrays.stream(counts.sizes).max().orElse(0) + 1];
        for (int size : counts.sizes) {
            clustersOfSize[size]++;
        }
        double length = logGamma(counts.items + 1);
        for (int size = 1; size < clustersOfSize.length; size++) {
            int clusters = clustersOfSize[size];
            if (clusters > 0) {
                length += surprise(clusters, counts.sizes.length)
                        - clusters * logGamma(size + 1)
                        - logGamma(clusters + 1);
            }
        }
        return length;
    }

    /** Each cluster has a density of its own, so that sparse clusters can stand beside dense ones. */
    private static double ofObservedInside(ClusteringCounts counts) {
        Map<Long, Integer> clustersBySizeAndObserved = new TreeMap<>();
        for (int cluster = 0; cluster < counts.sizes.length; cluster++) {
            if (counts.sizes[cluster] > 1) {
                long key = (long) counts.sizes[cluster] << 32 | counts.observedByCluster[cluster];
                clustersBySizeAndObserved.merge(key, 1, Integer::sum);
            }
        }
        double shortest = Double.POSITIVE_INFINITY;
        for (double a : OBSERVED_SHAPES) {
            for (double b : UNOBSERVED_SHAPES) {
                double length = 0;
                for (Map.Entry<Long, Integer> kind : clustersBySizeAndObserved.entrySet()) {
                    long pairs = ClusteringCounts.pairs((int) (kind.getKey() >>> 32));
                    int observed = kind.getKey().intValue();
                    length += kind.getValue() * betaBernoulli(observed, (double) (pairs - observed), a, b);
                }
                shortest = Math.min(shortest, length);
            }
        }
        return shortest;
    }

    private static double ofObservedAcross(ClusteringCounts counts) {
        return surprise(counts.observedAcross, counts.pairsAcross)
                + surprise(counts.pairsAcross - counts.observedAcross, counts.pairsAcross);
    }

    static double ofVotes(ClusteringCounts counts) {
        VoteCounts.Rates common = counts.commonRates();
        double length = 0;
        for (VoteCounts own : counts.byObserver) {
            length += ofVotes(own.similarInside, own.dissimilarInside, common.inside())
                    + ofVotes(own.similarAcross, own.dissimilarAcross, common.across());
        }
        return length;
    }

    private static double ofVotes(double similar, double dissimilar, double rate) {
        double strength = ClusteringCounts.OBSERVER_PRIOR;
        return betaBernoulli(similar, dissimilar, strength * rate, strength * (1 - rate));
    }

    /** The length of a sequence of successes and failures, whose rate is drawn from Beta(a, b). */
    private static double betaBernoulli(double successes, double failures, double a, double b) {
        return logBeta(a, b) - logBeta(a + successes, b + failures);
    }

    /** The length of naming an outcome each time it comes, if it comes {@code count} times in {@code total}. */
    private static double surprise(long count, long total) {
        return count == 0 ? 0 : -count * StrictMath.log((double) count / total);
    }

    private static double logBeta(double a, double b) {
        return logGamma(a) + logGamma(b) - logGamma(a + b);
    }

    /** By Stirling's series, to about 1e-8. */
    static double logGamma(double argument) {
        double x = argument;
        double product = 1;
        for (; x < 10; x++) {
            product *= x;
        }
        double series = (1 - 1 / (30 * x * x)) / (12 * x);
        return (x - 0.5) * StrictMath.log(x) - x + series + StrictMath.log(Math.sqrt(2 * Math.PI) / product);
    }
}
