package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.SignedGraph;

/** Normalized labels, which nobody changes, and their cost. */
record Candidate(int[] labels, double cost) {
    /** A smaller relative gain is rounding. */
    private static final double REAL_GAIN = 1e-13;

    static Candidate of(SignedGraph graph, int[] labels, Meter meter) {
        meter.spend(10L * graph.items() + 3L * graph.pairs());
        return new Candidate(labels, graph.cost(labels));
    }

    boolean beats(Candidate other) {
        return cost < other.cost * (1 - REAL_GAIN);
    }

    /** The best regions of both: no worse than either, and as much like the donor as ties allow. */
    Candidate fuse(Candidate donor, SignedGraph graph, Level level, Meter meter) {
        Candidate fused = of(graph, Fusion.of(level, labels, donor.labels, meter), meter);
        Candidate better = beats(donor) ? this : donor;
        return better.beats(fused) ? better : fused;
    }
}
