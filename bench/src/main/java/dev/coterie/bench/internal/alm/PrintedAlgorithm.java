package dev.coterie.bench.internal.alm;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The paper's Algorithm 1 as printed, for weights of 1 and -1: λ starts at {@code 1 / (32 sqrt(degree))} and is doubled
 * or halved by K's trace. Each λ is solved from zero by the inexact ALM of Lin, Chen and Ma, with one dense
 * eigendecomposition a step. The printed loop need not end, so this one stops after twelve values of λ.
 */
final class PrintedAlgorithm {
    private static final int MAX_TRIES = 12;
    private static final int MAX_STEPS = 200;
    private static final double GROWTH = 1.2;
    private static final double TOLERANCE = 1e-5;

    private final int items;
    private final double degree;
    private final DMatrixRMaj data;
    private final DMatrixRMaj observed;
    private final Deadline deadline;
    private int steps;

    PrintedAlgorithm(SignedGraph graph, Deadline deadline) {
        this.items = graph.items();
        this.degree = 2.0 * graph.pairs() / items;
        this.deadline = deadline;
        this.data = CommonOps_DDRM.identity(items);
        this.observed = CommonOps_DDRM.identity(items);
        for (int u = 0; u < items; u++) {
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                data.set(u, graph.neighbour(slot), graph.weight(slot) > 0 ? 1 : 0);
                observed.set(u, graph.neighbour(slot), 1);
            }
        }
    }

    int steps() {
        return steps;
    }

    /** The clustering of a valid K; empty on failure or at the deadline. */
    Optional<int[]> run() {
        double lambda = 1 / (32 * Math.sqrt(degree));
        for (int attempt = 0; attempt < MAX_TRIES && !deadline.expired(); attempt++) {
            DMatrixRMaj matrix = solve(lambda);
            Optional<int[]> clusters = clusters(matrix);
            if (clusters.isPresent()) {
                return clusters;
            }
            lambda *= CommonOps_DDRM.trace(matrix) > items ? 0.5 : 2;
        }
        return Optional.empty();
    }

    private DMatrixRMaj solve(double lambda) {
        DMatrixRMaj matrix = new DMatrixRMaj(items, items);
        double[] multiplier = new double[items * items];
        double[] errors = new double[items * items];
        // D has no negative entry, so its mean row sum is close to its spectral norm.
        double mu = 1.25 * items / CommonOps_DDRM.elementSum(data);
        double enough = TOLERANCE * NormOps_DDRM.normF(data);
        double residual = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS && residual > enough && !deadline.expired(); step++, steps++) {
            for (int at = 0; at < errors.length; at++) {
                double wanted = data.get(at) + multiplier[at] / mu;
                errors[at] = shrink(wanted - matrix.get(at), observed.get(at) * lambda / mu);
                matrix.set(at, wanted - errors[at]);
            }
            shrinkEigenvalues(matrix, 1 / mu);
            double squares = 0;
            for (int at = 0; at < errors.length; at++) {
                double gap = observed.get(at) * (data.get(at) - matrix.get(at) - errors[at]);
                multiplier[at] += mu * gap;
                squares += gap * gap;
            }
            residual = Math.sqrt(squares);
            mu *= GROWTH;
        }
        return matrix;
    }

    private void shrinkEigenvalues(DMatrixRMaj matrix, double by) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(items, true, true);
        if (!eigen.decompose(matrix.copy())) {
            throw new IllegalStateException("The dense eigendecomposition did not converge");
        }
        matrix.zero();
        for (int index = 0; index < items; index++) {
            double value = shrink(eigen.getEigenvalue(index).real, by);
            DMatrixRMaj vector = eigen.getEigenVector(index);
            if (value != 0 && vector != null) {
                VectorVectorMult_DDRM.rank1Update(value, matrix, vector, vector);
            }
        }
    }

    private static double shrink(double value, double by) {
        return Math.signum(value) * Math.max(0, Math.abs(value) - by);
    }

    /** Names each item's cluster by the first 1 in its row, and checks every entry against that. */
    private Optional<int[]> clusters(DMatrixRMaj matrix) {
        int[] labels = new int[items];
        for (int u = 0; u < items; u++) {
            while (labels[u] < u && matrix.get(u, labels[u]) < 0.5) {
                labels[u]++;
            }
            for (int v = 0; v <= u; v++) {
                if (Math.abs(matrix.get(u, v) - (labels[u] == labels[v] ? 1 : 0)) > 0.25) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(Labels.normalize(labels));
    }
}
