package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.SignedGraph;

/** Normalized labels, which nobody changes, and their cost. */
record ScoredClustering(int[] labels, double cost) {
    /** A smaller relative gain is rounding. */
    private static final double REAL_GAIN = 1e-13;

    static ScoredClustering of(SignedGraph graph, int[] labels, WorkCounter counter) {
        counter.spend(10L * graph.items() + 3L * graph.pairs());
        return new ScoredClustering(labels, graph.cost(labels));
    }

    boolean beats(ScoredClustering other) {
        return cost < other.cost * (1 - REAL_GAIN);
    }

    /** The best regions of both: no worse than either, and as much like the donor as ties allow. */
    ScoredClustering recombine(ScoredClustering donor, SignedGraph graph, SearchGraph level, WorkCounter counter) {
        ScoredClustering recombined = of(graph, PartitionCrossover.of(level, labels, donor.labels, counter), counter);
        ScoredClustering better = beats(donor) ? this : donor;
        return better.beats(recombined) ? better : recombined;
    }
}
