package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.Compute;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.LowRank;
import dev.coterie.core.internal.linalg.Matrix;
import dev.coterie.core.internal.linalg.PartialEigen;
import dev.coterie.core.internal.linalg.SymmetricOperator;
import dev.coterie.core.internal.proof.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ALM for the paper's program with the constraints of its remark (b), under which λ drops out:
 *
 * <pre>
 * maximize &lt;W, K&gt;   subject to   K = X,   K semidefinite,   X in [0, 1] with a unit diagonal and within the stars
 *
 * K = positive part of (X - U)        S = μ (K - (X - U))        T = 1.6 K - 0.6 X + U
 * X = projection of (T + W / μ)       U = T - X
 * </pre>
 *
 * The projection is a clip, after a few sweeps of Hildreth's method over the stars that start from the last step's
 * multipliers. S and those multipliers are a bound once S is shown to be semidefinite.
 */
final class TightenedProgram {
    private static final double RELAXATION = 1.6;
    private static final int SWEEPS = 3;
    /** Up to here the rank may be anything. Above, a full decomposition at each step would take too long. */
    private static final int MAX_FULL_ITEMS = 1000;

    private final SignedGraph graph;
    private final Compute compute;
    private final int items;
    private final PartialEigen eigen;
    /** X, as a packed lower triangle. */
    private final double[] primal;
    /** X - U. */
    private final Matrix split;

    private final double[][] slack;
    private List<Star> stars;
    private LowRank matrix;
    private double mu;

    /** Starts at a clustering and its multiplier S, whose rows it keeps as its own, or where a warm state has more. */
    TightenedProgram(
            SignedGraph graph,
            int[] labels,
            double[][] slack,
            @Nullable TightenedState warm,
            long seed,
            Compute compute) {
        this.graph = graph;
        this.compute = compute;
        this.items = graph.items();
        this.slack = slack;
        this.primal = new double[Star.packed(items, 0)];
        this.split = Matrix.zeros(items, items);
        this.mu = warm == null ? initialMu(graph) : warm.iterate().mu();
        this.stars = warm == null ? List.of() : warm.stars();
        int maxWidth = items <= MAX_FULL_ITEMS ? items : 128;
        Matrix indicators = Matrix.zeros(items, Math.min(maxWidth, Labels.count(labels) + 4));
        compute.forRows(items, 4.0 * items, (from, to) -> {
            for (int u = from; u < to; u++) {
                indicators.set(u, labels[u] % indicators.columns(), 1);
                for (int v = 0; v <= u; v++) {
                    int old = warm == null ? -1 : warm.entry(u, v);
                    double joined = labels[u] == labels[v] ? 1 : 0;
                    double x = warm == null || old < 0 ? joined : warm.iterate().primal()[old];
                    primal[Star.packed(u, v)] = x;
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
        this.eigen = new PartialEigen(indicators, value -> value, maxWidth, seed, compute);
        this.matrix = LowRank.of(indicators, new double[0]);
    }

    /** {@code ||W|| / items}, in which a cannot-link counts as no more than a heavy pair. */
    private static double initialMu(SignedGraph graph) {
        double cap = 10 * PaperProgram.typicalWeight(graph);
        double squares = 0;
        for (int slot = 0; slot < 2 * graph.pairs(); slot++) {
            squares += Math.pow(Math.min(cap, Math.abs(graph.weight(slot))), 2);
        }
        return Math.hypot(Math.sqrt(squares) / graph.items(), Math.min(cap, graph.penalty()));
    }

    LowRank matrix() {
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

    double mu() {
        return mu;
    }

    int stars() {
        return stars.size();
    }

    List<Inequality> inequalities() {
        return stars.stream()
                .filter(star -> star.multiplier() > 0)
                .map(star -> star.spend(mu * star.multiplier()))
                .toList();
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
        List<Star> active = stars.stream().filter(star -> star.multiplier() > 0).toList();
        return new TightenedState(new TightenedState.Iterate(
                items,
                mu,
                x,
                dual,
                active.stream().map(Star::items).toArray(int[][]::new),
                active.stream().mapToDouble(Star::multiplier).toArray()));
    }

    void step() {
        eigen.refine(new Split(), 0, 2);
        double[] values = new double[eigen.above()];
        Arrays.setAll(values, eigen::value);
        matrix = LowRank.of(eigen.vectors(), values);
        Matrix transposed = matrix.right().transposed();
        compute.forRows(items, items * (2 + Compute.DENSE_WORK * transposed.rows() / 2), (from, to) -> {
            Matrix entries = Matrix.zeros(8, items);
            for (int first = from; first < to; first += 8) {
                int last = Math.min(to, first + 8);
                Matrix part = entries.rows(0, last - first).columns(0, last);
                part.clear();
                Kernels.FASTEST.multiplyAdd(
                        1, matrix.left().rows(first, last), false, transposed.columns(0, last), part);
                for (int u = first; u < last; u++) {
                    relax(u, part.data(), part.start(u - first));
                }
            }
        });
        project();
    }

    /** Drops the stars that are slack, and adds those that X violates most. */
    void separate() {
        Set<Star> kept = new LinkedHashSet<>();
        stars.stream().filter(star -> star.multiplier() > 0).forEach(kept::add);
        kept.addAll(StarSeparator.find(primal, items, 20, compute));
        stars = new ArrayList<>(kept);
        compute.spend(100.0 * stars.size());
    }

    /** Changes μ, and keeps the multipliers that it scales. */
    void scaleMu(double factor) {
        mu *= factor;
        stars.forEach(star -> star.scale(1 / factor));
        for (int u = 0, at = 0; u < items; u++) {
            for (int v = 0; v <= u; v++, at++) {
                split.set(u, v, primal[at] - (primal[at] - split.get(u, v)) / factor);
            }
        }
    }

    /** From a row of K: writes S, leaves T in place of X - U, and {@code T + W / μ} in place of X. */
    private void relax(int u, double[] entries, int start) {
        double[] row = slack[u];
        double[] data = split.data();
        int at = Star.packed(u, 0);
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
            primal[at + v] = data[base + v] + graph.weight(slot) / mu;
        }
    }

    private void project() {
        long pairs = 0;
        for (Star star : stars) {
            star.press(primal);
            pairs += star.pairs();
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (Star star : stars) {
                star.project(primal);
            }
            compute.spend(5.0 * pairs);
        }
        compute.forRows(items, items, (from, to) -> {
            double[] data = split.data();
            for (int u = from; u < to; u++) {
                int at = Star.packed(u, 0);
                int base = split.start(u);
                primal[at + u] = 1;
                for (int v = 0; v <= u; v++) {
                    primal[at + v] = Star.clip(primal[at + v]);
                    data[base + v] = 2 * primal[at + v] - data[base + v];
                }
            }
        });
    }

    /** X - U. Steps keep only its lower triangle current, so the first product mirrors that. */
    private final class Split implements SymmetricOperator {
        private boolean mirrored;

        @Override
        public void apply(Matrix block, Matrix image) {
            if (!mirrored) {
                compute.forRows(items, items, split::mirror);
                mirrored = true;
            }
            compute.multiply(split, block, image);
        }

        @Override
        public Matrix dense(int size) {
            return split;
        }
    }
}
