package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.LowRankMatrix;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.linalg.PartialEigen;
import dev.coterie.core.internal.linalg.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The ALM for the program of Chen, Jalali, Sanghavi and Xu (JMLR 15, 2014), at one λ at a time:
 *
 * <pre>
 * minimize ||K||_* + λ sum |w| |B|   subject to   K + B = D on stored pairs and the diagonal
 * </pre>
 *
 * D is 1 on similar pairs and the diagonal, and 0 on dissimilar pairs. The diagonal has the typical weight. With B
 * eliminated, a step is
 *
 * <pre>
 * Y' = clip(Y + μ (D - K), -λ|w|, λ|w|)        K = shrink(K + (2 Y' - Y) / μ, 1 / μ)
 * </pre>
 *
 * where shrink moves eigenvalues toward 0. Its argument is sparse plus low rank, so a step takes time in proportion to
 * pairs times rank. An unobserved penalty enters as a gradient (see {@link MultiplierMatrix}) that equals the penalty's
 * own subgradient wherever K is valid.
 */
final class PaperProgram {
    private final SignedGraph graph;
    private final MatrixArithmetic arithmetic;
    private final PartialEigen eigen;
    private final double typicalWeight;
    private final double meanDegree;
    private final double[] multipliers;
    private final double[] diagonal;
    private final double[] push;
    private final double[] diagonalPush;
    private final double[] rowChange;
    private LowRankMatrix matrix;
    private double level;
    private double residual = Double.POSITIVE_INFINITY;

    PaperProgram(SignedGraph graph, double level, @Nullable PaperState warm, long seed, MatrixArithmetic arithmetic) {
        int items = graph.items();
        this.graph = graph;
        this.arithmetic = arithmetic;
        this.level = level;
        this.typicalWeight = typicalWeight(graph);
        this.meanDegree = Math.max(1, 2.0 * graph.pairs() / items);
        this.multipliers = new double[2 * graph.pairs()];
        this.push = new double[multipliers.length];
        this.diagonal = new double[items];
        this.diagonalPush = new double[items];
        this.rowChange = new double[items];
        DenseMatrix start = warm == null ? DenseMatrix.zeros(items, 8) : warm.vectors();
        this.matrix = LowRankMatrix.of(start, warm == null ? new double[0] : warm.values());
        // A valid K has at most about the root of the degree in clusters, and rounding is of use up to twice that.
        int maxWidth = 8 * Math.min(12, 2 + (int) Math.min(Math.sqrt(items) / 8, Math.sqrt(meanDegree) / 4));
        this.eigen = new PartialEigen(start, Math::abs, maxWidth, seed, arithmetic);
        double lambda = lambda();
        arithmetic.forRows(items, meanDegree * (warm == null ? 2 : 20), (from, to) -> {
            for (int u = from; u < to; u++) {
                for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                    double cold = lambda * Math.max(0, graph.weight(slot));
                    multipliers[slot] = warm == null ? cold : warm.multiplier(u, graph.neighbour(slot), cold);
                }
                diagonal[u] = warm == null ? 0 : warm.multiplier(u, u, 0);
            }
        });
    }

    /** The mean weight of the similar pairs. Dissimilar ones may be cannot-links, whose size means nothing. */
    static double typicalWeight(SignedGraph graph) {
        double sum = 0;
        int count = 0;
        for (int slot = 0; slot < 2 * graph.pairs(); slot++) {
            sum += Math.max(0, graph.weight(slot));
            count += graph.weight(slot) > 0 ? 1 : 0;
        }
        return count == 0 ? 1 : sum / count;
    }

    void setLevel(double newLevel) {
        level = newLevel;
        residual = Double.POSITIVE_INFINITY;
    }

    double lambda() {
        return level / (typicalWeight * Math.sqrt(meanDegree));
    }

    LowRankMatrix matrix() {
        return matrix;
    }

    /** Whether K's rank has outgrown the eigensolver. */
    boolean overflowed() {
        return eigen.overflowed();
    }

    /** How far the last step moved K and Y / μ. */
    double residual() {
        return residual;
    }

    PaperState state() {
        return PaperState.of(graph, level, matrix.values(), eigen.vectors(), multipliers, diagonal);
    }

    /** The eigensolver's block, which is also a good start for Y's own leading eigenvectors. */
    DenseMatrix vectors() {
        return eigen.vectors();
    }

    void step() {
        // K feels Y only on observed pairs, so on a sparse graph it needs longer strides than μ = 2λ gives it.
        double mu = 2 * lambda() * typicalWeight * Math.sqrt(meanDegree / graph.items());
        double largestSize = 1;
        for (int u = 0; graph.penalty() > 0 && u < graph.items(); u++) {
            largestSize = Math.max(largestSize, graph.size(u));
        }
        double stepSize = 1 / (mu + lambda() * graph.penalty() * largestSize * largestSize);
        MultiplierMatrix direction = moveMultiplier(mu);
        LowRankMatrix previous = matrix;
        eigen.refine(
                (block, image) -> {
                    direction.apply(block, image);
                    previous.multiplyAdd(1 / stepSize, block, image, arithmetic);
                },
                1,
                1);
        double[] values = new double[eigen.above()];
        Arrays.setAll(values, index -> stepSize * (eigen.value(index) - Math.signum(eigen.value(index))));
        matrix = LowRankMatrix.of(eigen.vectors(), values);
        double moved = matrix.distance(previous, arithmetic);
        residual = Math.sqrt(moved * moved + Arrays.stream(rowChange).sum() / (mu * mu));
    }

    /** Y as it stands. It shares this program's scratch space, so it lasts until the next step. */
    MultiplierMatrix multiplier() {
        return moveMultiplier(0);
    }

    /** Moves Y to Y', and returns {@code 2 Y' - Y}. */
    private MultiplierMatrix moveMultiplier(double mu) {
        double lambda = lambda();
        double pull = lambda * graph.penalty();
        SparseMatrix entries = new SparseMatrix(graph.offsets(), graph.neighbours(), push);
        arithmetic.forRows(
                graph.items(), (meanDegree + 2) * (5 + 0.2 * matrix.right().columns()), (from, to) -> {
                    Kernels.FASTEST.sample(matrix.left(), matrix.right(), entries, from, to);
                    for (int u = from; u < to; u++) {
                        moveRow(u, lambda, mu, pull * graph.size(u));
                    }
                });
        return new MultiplierMatrix(graph, push, diagonalPush, pull, pull > 0 ? sized() : matrix, arithmetic);
    }

    /** Finds K's entries in the row of {@code push}, and leaves the direction's there. */
    private void moveRow(int u, double lambda, double mu, double pull) {
        double[] weights = graph.weights();
        double change = 0;
        for (int slot = graph.start(u), end = graph.end(u); slot < end; slot++) {
            double entry = push[slot];
            double limit = lambda * Math.abs(weights[slot]);
            double old = clip(multipliers[slot], limit);
            double wanted = 0.5 + Math.copySign(0.5, weights[slot]);
            double moved = clip(old + mu * (wanted - entry), limit);
            multipliers[slot] = moved;
            push[slot] = 2 * moved - old + (pull == 0 ? 0 : pull * graph.size(graph.neighbour(slot)) * entry);
            change += (moved - old) * (moved - old);
        }
        double entry = matrix.get(u, u);
        double old = diagonal[u];
        diagonal[u] = clip(old + mu * (1 - entry), lambda * typicalWeight);
        diagonalPush[u] = 2 * diagonal[u] - old + pull * graph.size(u) * entry;
        rowChange[u] = change + (diagonal[u] - old) * (diagonal[u] - old);
    }

    private static double clip(double value, double limit) {
        return Math.max(-limit, Math.min(limit, value));
    }

    private LowRankMatrix sized() {
        DenseMatrix scaled = DenseMatrix.zeros(graph.items(), matrix.rank());
        for (int u = 0; u < graph.items(); u++) {
            for (int column = 0; column < matrix.rank(); column++) {
                scaled.set(u, column, graph.size(u) * matrix.right().get(u, column));
            }
        }
        return LowRankMatrix.of(
                scaled, Arrays.stream(matrix.values()).map(Math::signum).toArray());
    }
}
