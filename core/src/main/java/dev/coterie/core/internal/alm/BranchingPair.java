package dev.coterie.core.internal.alm;

import java.util.Optional;

/** A pair on which to branch. */
record BranchingPair(int u, int v) {
    private static final double DECIDED = 1e-3;

    /**
     * The most undecided pair of X, a packed triangle, favouring items that have many undecided pairs. Empty if X is a
     * clustering.
     */
    static Optional<BranchingPair> choose(double[] point, int items) {
        double[] doubts = new double[items];
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < items; v++) {
                double entry = point[LowerTriangle.index(u, v)];
                doubts[u] += entry * (1 - entry);
            }
        }
        BranchingPair best = null;
        double bestScore = 0;
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < u; v++) {
                double doubt = 0.5 - Math.abs(point[LowerTriangle.index(u, v)] - 0.5);
                double score = doubt * Math.sqrt(doubts[u] * doubts[v]);
                if (doubt > DECIDED && score > bestScore) {
                    bestScore = score;
                    best = new BranchingPair(u, v);
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
