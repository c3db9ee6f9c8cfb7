package dev.coterie.core.internal.alm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Workers;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperProgramTest {
    private static final int ITEMS = 70;

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1})
    void reachesTheSameKAsTheDenseMethod(double level) {
        SignedGraph graph = new PlantedPartition(ITEMS, 24, 0.7, 0.12).graph(1);
        PaperProgram program =
                new PaperProgram(graph, level, null, 1, new MatrixArithmetic(Workers.inline(), Deadline.never()));
        for (int step = 0; step < 200; step++) {
            program.step();
        }
        DMatrixRMaj expected = solveDensely(graph, program.lambda());
        assertThat(CommonOps_DDRM.trace(expected)).isGreaterThan(20);
        for (int u = 0; u < ITEMS; u++) {
            for (int v = 0; v <= u; v++) {
                assertThat(program.matrix().get(u, v)).isCloseTo(expected.get(u, v), within(0.02));
            }
        }
    }

    /** The textbook ALM for weights of 1 and -1: B is explicit, free where unobserved, and every eigenpair is found. */
    private static DMatrixRMaj solveDensely(SignedGraph graph, double lambda) {
        double mu = 2 * lambda;
        DMatrixRMaj lowRank = new DMatrixRMaj(ITEMS, ITEMS);
        DMatrixRMaj multiplier = new DMatrixRMaj(ITEMS, ITEMS);
        DMatrixRMaj shrunk = new DMatrixRMaj(ITEMS, ITEMS);
        for (int step = 0; step < 200; step++) {
            for (int u = 0; u < ITEMS; u++) {
                for (int v = 0; v < ITEMS; v++) {
                    double weight = u == v ? 1 : graph.weight(u, v);
                    double data = Math.max(0, weight);
                    double error =
                            soft(data - lowRank.get(u, v) + multiplier.get(u, v) / mu, lambda * Math.abs(weight) / mu);
                    multiplier.add(u, v, mu * (data - lowRank.get(u, v) - error));
                    shrunk.set(u, v, data - error + multiplier.get(u, v) / mu);
                }
            }
            EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(ITEMS, true, true);
            eigen.decompose(shrunk);
            lowRank.zero();
            for (int index = 0; index < ITEMS; index++) {
                DMatrixRMaj vector = eigen.getEigenVector(index);
                CommonOps_DDRM.multAddTransB(soft(eigen.getEigenvalue(index).real, 1 / mu), vector, vector, lowRank);
            }
        }
        return lowRank;
    }

    private static double soft(double value, double by) {
        return Math.copySign(Math.max(0, Math.abs(value) - by), value);
    }
}
