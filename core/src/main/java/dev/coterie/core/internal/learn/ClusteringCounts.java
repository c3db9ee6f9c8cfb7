package dev.coterie.core.internal.learn;

import dev.coterie.core.internal.graph.Labels;
import java.util.Arrays;

/** What the model needs to know of a clustering: how pairs and votes fall inside and across its clusters. */
final class ClusteringCounts {
    /** How many of an observer's own votes it takes to count as much as all observers' rates. */
    static final double OBSERVER_PRIOR = 30;

    final int items;
    final int[] sizes;
    final long[] observedByCluster;
    final VoteCounts all = new VoteCounts();
    final VoteCounts[] byObserver;
    final long pairsInside;
    final long pairsAcross;
    final long observedInside;
    final long observedAcross;

    /** The labels are normalized. */
    ClusteringCounts(VoteGraph votes, int[] labels) {
        items = labels.length;
        sizes = new int[Labels.count(labels)];
        observedByCluster = new long[sizes.length];
        byObserver = new VoteCounts[votes.observers().length];
        Arrays.setAll(byObserver, observer -> new VoteCounts());
        int[] neighbours = votes.neighbours();
        long joined = 0;
        long observed = 0;
        for (int u = 0; u < items; u++) {
            joined += sizes[labels[u]]++;
            int previous = -1;
            for (int slot = votes.offsets()[u]; slot < votes.offsets()[u + 1] && neighbours[slot] < u; slot++) {
                boolean inside = labels[neighbours[slot]] == labels[u];
                all.add(votes.weights()[slot], inside);
                byObserver[votes.observerOf()[slot]].add(votes.weights()[slot], inside);
                if (neighbours[slot] != previous) {
                    observed++;
                    observedByCluster[labels[u]] += inside ? 1 : 0;
                }
                previous = neighbours[slot];
            }
        }
        pairsInside = joined;
        pairsAcross = pairs(items) - joined;
        observedInside = Arrays.stream(observedByCluster).sum();
        observedAcross = observed - observedInside;
    }

    static long pairs(int items) {
        return items * (items - 1L) / 2;
    }

    /** The rates of all observers together, by Laplace's rule. */
    VoteCounts.Rates commonRates() {
        return all.rates(VoteCounts.Rates.EVEN, 2);
    }

    double densityInside() {
        return (double) observedInside / Math.max(1, pairsInside);
    }

    double densityAcross() {
        return (double) observedAcross / Math.max(1, pairsAcross);
    }

    /** The mean size of an item's cluster, over the items that are not alone; 2 if all are. */
    double typicalSize() {
        long notAlone =
                Arrays.stream(sizes).filter(size -> size > 1).asLongStream().sum();
        return notAlone == 0 ? 2 : 1 + 2.0 * pairsInside / notAlone;
    }
}
