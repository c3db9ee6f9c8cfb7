package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.SignedGraph;
import java.util.Optional;

/**
 * Large clusters that few observed pairs hold together, as when false matches chain small groups into one.
 *
 * @param largest the size of the largest
 * @param observedShare the share of their pairs that are observed
 */
public record GluedClusters(int clusters, int largest, double observedShare) {
    private static final int LARGE = 20;
    private static final double FEW = 0.2;

    /** Where pairs are drawn at random, true clusters are as sparse as the rest of the graph. */
    private static final double DENSER_THAN_ACROSS = 3;

    /** Present if such clusters hold a quarter of the joined pairs. The labels are normalized. */
    public static Optional<GluedClusters> find(SignedGraph graph, int[] labels) {
        ClusteringCounts counts = new ClusteringCounts(VoteGraph.anonymous(graph), labels);
        int clusters = 0;
        int largest = 0;
        long pairs = 0;
        long observed = 0;
        for (int cluster = 0; cluster < counts.sizes.length; cluster++) {
            int size = counts.sizes[cluster];
            double density = (double) counts.observedByCluster[cluster] / ClusteringCounts.pairs(size);
            if (size >= LARGE && density < FEW && density > DENSER_THAN_ACROSS * counts.densityAcross()) {
                clusters++;
                largest = Math.max(largest, size);
                pairs += ClusteringCounts.pairs(size);
                observed += counts.observedByCluster[cluster];
            }
        }
        return clusters > 0 && 4 * pairs >= counts.pairsInside
                ? Optional.of(new GluedClusters(clusters, largest, (double) observed / pairs))
                : Optional.empty();
    }
}
