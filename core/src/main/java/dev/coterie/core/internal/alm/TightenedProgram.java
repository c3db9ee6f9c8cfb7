package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.branchcut.CutPool;
import dev.coterie.core.internal.branchcut.CutRow;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.LowRankMatrix;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.linalg.PartialEigen;
import dev.coterie.core.internal.linalg.SymmetricOperator;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The ALM for the paper's program with the constraints of its remark (b), under which λ drops out:
 *
 * <pre>
 * maximize &lt;W, K&gt;   subject to   K = X,   K semidefinite,   X in [0, 1] with a unit diagonal and within the cuts
 *
 * K = positive part of (X - U)        S = μ (K - (X - U))        T = 1.6 K - 0.6 X + U
 * X = projection of (T + W / μ)       U = T - X
 * </pre>
 *
 * The projection is a clip, after a few sweeps of Hildreth's method over the cuts that start from the last step's
 * multipliers. S and those multipliers are a bound once S is shown to be semidefinite.
 */
final class TightenedProgram {
    private static final double RELAXATION = 1.6;
    /** An entry this far outside the box stays outside, and still has digits after the point. */
    private static final double FAR = 1e7;

    private static final int BAND_ROWS = 32;
    private static final int SWEEPS = 3;

    /** Full moves, with only a few sweeps, make the ALM oscillate. */
    private static final double DAMPING = 0.7;
    /** Up to here the rank may be anything. Above, neither a full decomposition nor cuts are affordable. */
    private static final int MAX_FULL_ITEMS = 1000;

    private final SignedGraph graph;
    private final List<BranchDecision> decisions;
    private final MatrixArithmetic arithmetic;
    private final int items;
    private final PartialEigen eigen;
    /** X, as a packed lower triangle. */
    private final double[] primal;
    /** X - U. */
    private final DenseMatrix split;

    private final double[][] slack;
    private final SplittableRandom random;
    private final CutPool cuts = new CutPool();
    private LowRankMatrix matrix;
    private final double mu;
    private boolean betweenSteps = true;

    /** Starts at a clustering and its multiplier S, whose rows it keeps as its own, or where a warm state has more. */
    TightenedProgram(
            SignedGraph graph,
            List<BranchDecision> decisions,
            int[] labels,
            double[][] slack,
            @Nullable TightenedState warm,
            long seed,
            MatrixArithmetic arithmetic) {
        this.graph = graph;
        this.decisions = decisions;
        this.arithmetic = arithmetic;
        this.items = graph.items();
        this.slack = slack;
        this.random = new SplittableRandom(seed + decisions.size());
        this.primal = new double[LowerTriangle.index(items, 0)];
        this.split = DenseMatrix.zeros(items, items);
        this.mu = warm == null ? initialMu(graph) : warm.iterate().mu();
        if (warm != null) {
            warm.cuts().forEach(cut -> cuts.add(CutRow.of(cut, LowerTriangle::index), cut.amount()));
            cuts.layOut();
        }
        int maxWidth = maxRank(items);
        DenseMatrix indicators = DenseMatrix.zeros(items, Math.min(maxWidth, Labels.count(labels) + 4));
        arithmetic.forRows(items, 4.0 * items, (from, to) -> {
            for (int u = from; u < to; u++) {
                indicators.set(u, labels[u] % indicators.columns(), 1);
                for (int v = 0; v <= u; v++) {
                    int old = warm == null ? -1 : warm.entry(u, v);
                    double joined = labels[u] == labels[v] ? 1 : 0;
                    double x = warm == null || old < 0 ? joined : warm.iterate().primal()[old];
                    primal[LowerTriangle.index(u, v)] = x;
                    split.set(
                            u,
                            v,
                            x
                                    - (warm == null || old < 0
                                            ? slack[u][v] / mu
                                            : warm.iterate().dual()[old]));
                }
            }
        });
        this.eigen = new PartialEigen(indicators, value -> value, maxWidth, seed, arithmetic);
        this.matrix = LowRankMatrix.of(indicators, new double[0]);
    }

    static int maxRank(int items) {
        return items <= MAX_FULL_ITEMS ? items : 128;
    }

    /** {@code 2.5 ||W|| / items}, in which a cannot-link counts as no more than a heavy pair. */
    private static double initialMu(SignedGraph graph) {
        double cap = 10 * PaperProgram.typicalWeight(graph);
        double squares = 0;
        for (int slot = 0; slot < 2 * graph.pairs(); slot++) {
            squares += Math.pow(Math.min(cap, Math.abs(graph.weight(slot))), 2);
        }
        return 2.5 * Math.hypot(Math.sqrt(squares) / graph.items(), Math.min(cap, graph.penalty()));
    }

    LowRankMatrix matrix() {
        return matrix;
    }

    /** The lower triangle of S, until the next step. */
    double[][] slack() {
        return slack;
    }

    /** Whether S is semidefinite but for rounding. */
    boolean exact() {
        return eigen.exact();
    }

    boolean overflowed() {
        return eigen.overflowed();
    }

    boolean hasCuts() {
        return cuts.size() > 0;
    }

    Optional<Link> branchingPair() {
        return SemidefiniteBranchingRule.choose(primal, items);
    }

    List<Inequality> inequalities() {
        return cuts.inequalities();
    }

    /** False if the deadline cut a step short while it was rewriting X and U. */
    boolean betweenSteps() {
        return betweenSteps;
    }

    TightenedState state() {
        float[] x = new float[primal.length];
        float[] dual = new float[primal.length];
        for (int u = 0, at = 0; u < items; u++) {
            for (int v = 0; v <= u; v++, at++) {
                x[at] = (float) primal[at];
                dual[at] = (float) (primal[at] - split.get(u, v));
            }
        }
        return new TightenedState(new TightenedState.Iterate(items, mu, x, dual, cuts.inequalities()));
    }

    void step() {
        eigen.refine(new Split(), 0, 2);
        double[] values = new double[eigen.above()];
        Arrays.setAll(values, eigen::value);
        matrix = LowRankMatrix.of(eigen.vectors(), values);
        DenseMatrix transposed = matrix.right().transposed();
        betweenSteps = false;
        arithmetic.forRows(items, items * (2 + MatrixArithmetic.DENSE_WORK * transposed.rows() / 2), (from, to) -> {
            DenseMatrix entries = DenseMatrix.zeros(BAND_ROWS, to);
            for (int first = from; first < to; first += BAND_ROWS) {
                int last = Math.min(to, first + BAND_ROWS);
                DenseMatrix part = entries.rows(0, last - first).columns(0, last);
                part.clear();
                Kernels.FASTEST.multiplyAdd(
                        1, matrix.left().rows(first, last), false, transposed.columns(0, last), part);
                for (int u = first; u < last; u++) {
                    relax(u, part.data(), part.start(u - first));
                }
            }
        });
        project();
        betweenSteps = true;
    }

    /** Drops the cuts that are slack, and adds those that X violates most. */
    void separate() {
        if (items > MAX_FULL_ITEMS) {
            return;
        }
        cuts.dropUnused();
        new GreedySeparator(primal, items, arithmetic).find(random).forEach(cut -> cuts.add(cut, 0));
        cuts.layOut();
        arithmetic.spend(100.0 * cuts.size());
    }

    /** From a row of K: writes S, leaves T in place of X - U, and {@code T + W / μ} in place of X. */
    private void relax(int u, double[] entries, int start) {
        double[] row = slack[u];
        double[] data = split.data();
        int at = LowerTriangle.index(u, 0);
        int base = split.start(u);
        for (int v = 0; v <= u; v++) {
            double entry = entries[start + v];
            double mixed = RELAXATION * entry + (2 - RELAXATION) * primal[at + v] - data[base + v];
            row[v] = mu * (entry - data[base + v]);
            data[base + v] = mixed;
            primal[at + v] = mixed;
        }
        double unobserved = graph.penalty() * graph.size(u) / mu;
        for (int v = 0; unobserved > 0 && v < u; v++) {
            primal[at + v] -= unobserved * graph.size(v);
        }
        for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
            int v = graph.neighbour(slot);
            primal[at + v] = data[base + v] + Math.max(-FAR, graph.weight(slot) / mu);
        }
    }

    private void project() {
        for (BranchDecision decision : decisions) {
            primal[LowerTriangle.index(decision.u(), decision.v())] = decision.joined() ? FAR : -FAR;
        }
        if (hasCuts()) {
            flipPrimal();
            cuts.addAmounts(primal, 1 / mu);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                cuts.sweep(primal, 1 / mu, DAMPING);
                arithmetic.spend(5.0 * cuts.terms());
            }
            flipPrimal();
        }
        arithmetic.forRows(items, items, (from, to) -> {
            double[] data = split.data();
            for (int u = from; u < to; u++) {
                int at = LowerTriangle.index(u, 0);
                int base = split.start(u);
                primal[at + u] = 1;
                for (int v = 0; v <= u; v++) {
                    primal[at + v] = Math.max(0, Math.min(1, primal[at + v]));
                    data[base + v] = 2 * primal[at + v] - data[base + v];
                }
            }
        });
    }

    /** Converts X, the extent to which pairs are joined, to a point of the {@link CutPool}, or back. */
    private void flipPrimal() {
        for (int at = 0; at < primal.length; at++) {
            primal[at] = 0.5 - primal[at];
        }
    }

    /** X - U. Steps keep only its lower triangle current, so the first product mirrors that. */
    private final class Split implements SymmetricOperator {
        private boolean mirrored;

        @Override
        public void apply(DenseMatrix block, DenseMatrix image) {
            if (!mirrored) {
                arithmetic.forRows(items, items, split::mirror);
                mirrored = true;
            }
            arithmetic.multiply(split, block, image);
        }

        @Override
        public DenseMatrix dense(int size) {
            return split;
        }
    }
}
