package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.Link;
import java.util.Optional;

/** Chooses the pair to branch on, from the point of the tightened program. */
final class SemidefiniteBranchingRule {
    private static final double DECIDED = 1e-3;

    private SemidefiniteBranchingRule() {}

    /**
     * The most undecided pair of X, a packed triangle, favouring items that have many undecided pairs. Empty if X is a
     * clustering.
     */
    static Optional<Link> choose(double[] point, int items) {
        double[] fractionality = new double[items];
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < items; v++) {
                double entry = point[LowerTriangle.index(u, v)];
                fractionality[u] += entry * (1 - entry);
            }
        }
        Link best = null;
        double bestScore = 0;
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < u; v++) {
                double distance = 0.5 - Math.abs(point[LowerTriangle.index(u, v)] - 0.5);
                double score = distance * Math.sqrt(fractionality[u] * fractionality[v]);
                if (distance > DECIDED && score > bestScore) {
                    bestScore = score;
                    best = Link.of(u, v);
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
