package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.Cholesky;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.DualValue;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.proof.SemidefiniteMatrix;
import java.util.List;

/**
 * Turns a nearly semidefinite matrix into a bound. Every bound of this package passes through it.
 *
 * <p>Adding e to the diagonal costs the bound {@code items * e / 2}. The caller says how much it is ready to give up,
 * and a Cholesky factorization decides whether that is enough. It must succeed with three of the checker's margins
 * taken off: one that the checker takes, half of one for the rounding of each side, and one to spare.
 */
final class SemidefiniteBound {
    private static final double[] SHARES = {1e-5, 1e-3, 0.03, 0.2, 0.7};

    private final SignedGraph graph;
    private final List<BranchDecision> decisions;
    private final MatrixArithmetic arithmetic;
    private Bound best = Bound.ZERO;
    private long lastCheck;

    /** Its bounds hold for the clusterings that follow the decisions. */
    SemidefiniteBound(SignedGraph graph, List<BranchDecision> decisions, MatrixArithmetic arithmetic) {
        this.decisions = decisions;
        this.graph = graph;
        this.arithmetic = arithmetic;
    }

    /** Whether the heap can spare this many bytes for every entry of an items-by-items matrix. */
    static boolean fits(int items, int bytesPerEntry) {
        return (double) items * items * bytesPerEntry <= Runtime.getRuntime().maxMemory() / 3.0;
    }

    /** The highest bound established so far. */
    Bound best() {
        return best;
    }

    /** Whether the work since the last factorization is at least this many times that of another. */
    boolean checkIsDue(double times) {
        return lastCheck == 0 || arithmetic.work() - lastCheck >= times * Cholesky.work(graph.items());
    }

    /** What the bound would be if the matrix were semidefinite. */
    double estimate(List<Inequality> inequalities, double[][] rows) {
        arithmetic.spend(3.0 * rows.length * rows.length + 300.0 * inequalities.size());
        return DualValue.of(graph, new Proof.Dual(inequalities, new SemidefiniteMatrix(rows)), decisions);
    }

    /** Tries for the estimated bound less {@code allowance}, and says whether it holds. Leaves the rows alone. */
    boolean establish(List<Inequality> inequalities, double[][] rows, double allowance) {
        int items = rows.length;
        double shift = 2 * allowance / items;
        double trace = 0;
        for (int row = 0; row < items; row++) {
            trace += Math.abs(rows[row][row] + shift);
        }
        boolean holds = Cholesky.succeeds(rows, shift - 3 * SemidefiniteMatrix.checkerMargin(items, trace), arithmetic);
        if (holds) {
            double[][] shifted = new double[items][];
            for (int row = 0; row < items; row++) {
                shifted[row] = rows[row].clone();
                shifted[row][row] += shift;
            }
            Proof.Dual dual = new Proof.Dual(inequalities, new SemidefiniteMatrix(shifted));
            best = best.max(new Bound(DualValue.of(graph, dual, decisions), dual));
        }
        lastCheck = arithmetic.work() + 1;
        return holds;
    }

    /** Tries to close the gap with nearly all the room that the estimate leaves above the target. */
    boolean prove(List<Inequality> inequalities, double[][] rows, double estimate, double target) {
        return estimate > target && establish(inequalities, rows, 0.95 * (estimate - target)) && best.value() >= target;
    }

    /**
     * Keeps as much as it can of the estimate's lead over a known bound, giving up larger shares of it in turn.
     *
     * @param exact whether the matrix should be semidefinite but for rounding
     */
    void certifyBest(List<Inequality> inequalities, double[][] rows, double estimate, double known, boolean exact) {
        double lead = estimate - Math.max(known, best.value());
        for (int attempt = exact ? 0 : 1; lead > 0 && attempt < SHARES.length; attempt++) {
            if (establish(inequalities, rows, SHARES[attempt] * lead)) {
                return;
            }
        }
    }
}
