package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.DenseMatrix;
import dev.coterie.core.internal.linalg.Kernels;
import dev.coterie.core.internal.linalg.LowRankMatrix;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.linalg.SparseMatrix;
import dev.coterie.core.internal.linalg.SymmetricOperator;

/**
 * A symmetric matrix in the shape of the paper's Y: free on stored pairs and the diagonal, and
 * {@code -pull * size(u) * size(v) * K[u][v]} elsewhere, which is how the unobserved penalty acts. It is held as that
 * low-rank term everywhere, plus a sparse matrix that makes up the difference.
 *
 * @param bySlot the sparse matrix's entries, by the graph's slots
 * @param sized K with each row and column multiplied by its item's size
 */
record MultiplierMatrix(
        SignedGraph graph,
        double[] bySlot,
        double[] diagonal,
        double pull,
        LowRankMatrix sized,
        MatrixArithmetic arithmetic)
        implements SymmetricOperator {

    @Override
    public void apply(DenseMatrix block, DenseMatrix image) {
        SparseMatrix sparse = new SparseMatrix(graph.offsets(), graph.neighbours(), bySlot);
        int width = block.columns();
        image.clear();
        arithmetic.forRows(graph.items(), (4 + 2.0 * graph.pairs() / graph.items()) * 0.25 * width, (from, to) -> {
            Kernels.FASTEST.sparseMultiplyAdd(sparse, block, image, from, to);
            for (int u = from; u < to; u++) {
                Kernels.FASTEST.addScaled(
                        diagonal[u], block.data(), block.start(u), image.data(), image.start(u), width);
            }
        });
        if (pull > 0) {
            sized.multiplyAdd(-pull, block, image, arithmetic);
        }
    }

    /** The lower triangle of {@code (top * I - this) / lambda}. */
    double[][] slack(double top, double lambda) {
        double[][] rows = new double[graph.items()][];
        arithmetic.forRows(rows.length, rows.length * (pull > 0 ? 4.0 : 1.0), (from, to) -> {
            for (int u = from; u < to; u++) {
                double[] row = new double[u + 1];
                for (int v = 0; pull > 0 && v <= u; v++) {
                    row[v] = pull * sized.get(u, v) / lambda;
                }
                for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                    row[graph.neighbour(slot)] -= bySlot[slot] / lambda;
                }
                row[u] += (top - diagonal[u]) / lambda;
                rows[u] = row;
            }
        });
        return rows;
    }
}
