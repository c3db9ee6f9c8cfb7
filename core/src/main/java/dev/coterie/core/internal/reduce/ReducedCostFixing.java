package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.Cholesky;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.DualValue;
import dev.coterie.core.internal.proof.Optimality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.proof.SemidefiniteMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Completes a semidefinite bound, which always ends a little short because its matrix must be strictly definite. No
 * cheaper clustering can split a pair whose reduced cost exceeds the gap, and contracting those pairs often leaves no
 * choice at all.
 */
public final class ReducedCostFixing {
    /** In gaps: the reduced cost that is aimed at, the one that counts as forced, and the margin that is claimed. */
    private static final double AIM = 8;

    private static final double FORCED = 4;
    private static final double MARGIN = 2;

    private ReducedCostFixing() {}

    /** A proof that a normalized clustering is optimal, or null. */
    public static @Nullable Proof prove(SignedGraph graph, Bound nearly, int[] labels, MatrixArithmetic compute) {
        if (!(nearly.proof() instanceof Proof.Dual given) || given.matrix() == null) {
            return null;
        }
        BigDecimal cost = graph.exactCost(labels);
        double[][] rows = lessPaths(given.matrix().rows(), labels, AIM * gap(cost, nearly.value()));
        double trace = IntStream.range(0, rows.length)
                .mapToDouble(u -> Math.abs(rows[u][u]))
                .sum();
        if (!Cholesky.succeeds(rows, -3 * SemidefiniteMatrix.checkerMargin(rows.length, trace), compute)) {
            return null;
        }
        Proof.Dual dual = new Proof.Dual(given.inequalities(), new SemidefiniteMatrix(rows));
        double gap = gap(cost, Math.max(0, DualValue.of(graph, dual)));
        BigDecimal paid = Contraction.of(graph, DualValue.forcedGroups(graph, dual, FORCED * gap))
                .paid();
        boolean holds = gap >= Double.MIN_NORMAL && gap < cost.doubleValue() && Optimality.proves(paid, cost);
        return holds ? new Proof.Forced(dual, MARGIN * gap) : null;
    }

    private static double gap(BigDecimal cost, double bound) {
        return cost.subtract(new BigDecimal(bound)).doubleValue();
    }

    /**
     * The matrix less the Laplacian of a path through each cluster. That raises the reduced cost of each step by the
     * amount, leaves the bound as it is, and lowers no eigenvalue by more than four times the amount.
     */
    private static double[][] lessPaths(double[][] matrix, int[] labels, double amount) {
        double[][] rows = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        for (int[] members : Labels.members(labels)) {
            for (int i = 1; i < members.length; i++) {
                rows[members[i]][members[i - 1]] += amount;
                rows[members[i]][members[i]] -= amount;
                rows[members[i - 1]][members[i - 1]] -= amount;
            }
        }
        return rows;
    }
}
