package dev.coterie.core.internal.linalg;

import static dev.coterie.core.internal.linalg.RandomMatrices.window;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelsTest {
    @Test
    void theVectorKernelsRunWhenTheModuleIsThere() {
        assertThat(Kernels.FASTEST.getClass().getSimpleName()).isEqualTo("VectorKernels");
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "4,3,8", "7,130,19", "16,300,24", "9,0,9", "3,5,40"})
    void bothProductsMatchTheDefinition(int rows, int depth, int columns) {
        DenseMatrix a = window(rows, depth, 1);
        DenseMatrix b = window(depth, columns, 2);
        DenseMatrix expected = window(rows, columns, 3);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                for (int k = 0; k < depth; k++) {
                    expected.set(i, j, expected.get(i, j) - 1.5 * a.get(i, k) * b.get(k, j));
                }
            }
        }
        for (Kernels kernels : new Kernels[] {Kernels.FASTEST, new ScalarKernels()}) {
            for (boolean transposed : new boolean[] {false, true}) {
                DenseMatrix c = window(rows, columns, 3);
                kernels.multiplyAdd(-1.5, transposed ? a.transposed() : a, transposed, b, c);
                assertThat(c.data()).containsExactly(expected.data(), within(1e-11));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 8, 13, 24})
    void theSparseKernelsAgree(int width) {
        SignedGraph graph = RandomGraphs.plain(3, 20);
        assertAgreement(kernels -> {
            DenseMatrix c = window(20, width, 2);
            SparseMatrix a = new SparseMatrix(graph.offsets(), graph.neighbours(), graph.weights());
            kernels.sparseMultiplyAdd(a, window(20, width, 1), c, 3, 18);
            return c.data();
        });
        assertAgreement(kernels -> {
            SparseMatrix into = new SparseMatrix(
                    graph.offsets(), graph.neighbours(), graph.weights().clone());
            kernels.sample(window(20, width, 1), window(20, width, 2), into, 3, 18);
            return into.values();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 4, 21})
    void theKernelsOnRangesAgree(int length) {
        assertAgreement(kernels -> {
            double[] data = window(10, 10, length).data();
            data[0] = kernels.dot(data, 1, data, 30, length);
            kernels.addScaled(0.7, data, 2, data, 61, length);
            kernels.rotate(0.6, 0.8, data, 90, 115, length);
            return data;
        });
    }

    @Test
    void theFusedUpdatesAgree() {
        assertAgreement(kernels -> {
            DenseMatrix a = window(13, 13, 1);
            double[] image = new double[13];
            for (int row = 0; row < 13; row++) {
                kernels.updateAndMultiply(
                        a,
                        row,
                        window(4, 4, 2).data(),
                        window(4, 4, 3).data(),
                        window(4, 4, 4).data(),
                        image);
            }
            System.arraycopy(image, 0, a.data(), 0, 13);
            return a.data();
        });
    }

    private static void assertAgreement(Function<Kernels, double[]> run) {
        assertThat(run.apply(Kernels.FASTEST)).containsExactly(run.apply(new ScalarKernels()), within(1e-12));
    }
}
