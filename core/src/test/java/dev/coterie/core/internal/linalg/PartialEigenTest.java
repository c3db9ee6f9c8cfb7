package dev.coterie.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Workers;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialEigenTest {
    private final MatrixArithmetic arithmetic = new MatrixArithmetic(Workers.inline(), Deadline.never());

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 37})
    void decomposesASmallMatrixWholeEvenWithRepeatedEigenvalues(int size) {
        DenseMatrix matrix = matrix(size, index -> 1 + (size - index) / 3);
        PartialEigen eigen = new PartialEigen(DenseMatrix.zeros(size, 8), value -> value, size, 1, arithmetic);
        refine(eigen, matrix, 1);
        assertThat(eigen.exact()).isTrue();
        assertPairs(eigen, matrix, size, index -> 1 + (size - index) / 3);
    }

    @Test
    void theBlockGrowsToHoldEveryPairAboveTheThreshold() {
        IntToDoubleFunction spectrum = index -> index < 18 ? 30 - index : -index / 100.0;
        DenseMatrix matrix = matrix(200, spectrum);
        PartialEigen eigen = new PartialEigen(DenseMatrix.zeros(200, 8), value -> value, 200, 1, arithmetic);
        refine(eigen, matrix, 12);
        assertThat(eigen.exact()).isFalse();
        assertPairs(eigen, matrix, 18, spectrum);
    }

    @Test
    void findsBothEndsOfTheSpectrumOfAMatrixOfLowRank() {
        IntToDoubleFunction spectrum = index -> index < 3 ? Math.pow(-2, 3 - index) : 0;
        DenseMatrix matrix = matrix(100, spectrum);
        PartialEigen eigen = new PartialEigen(DenseMatrix.zeros(100, 8), Math::abs, 100, 1, arithmetic);
        refine(eigen, matrix, 3);
        assertPairs(eigen, matrix, 3, spectrum);
    }

    @Test
    void saysWhenTheBlockMayGrowNoFurther() {
        PartialEigen eigen = new PartialEigen(DenseMatrix.zeros(120, 8), value -> value, 16, 1, arithmetic);
        refine(eigen, matrix(120, index -> 40 - index), 5);
        assertThat(eigen.overflowed()).isTrue();
        assertThat(eigen.above()).isEqualTo(16);
    }

    private static DenseMatrix matrix(int size, IntToDoubleFunction spectrum) {
        return RandomMatrices.withEigenvalues(
                IntStream.range(0, size).mapToDouble(spectrum).toArray(), size);
    }

    private void refine(PartialEigen eigen, DenseMatrix matrix, int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            eigen.refine((block, image) -> arithmetic.multiply(matrix, block, image), 0.5, 2);
        }
    }

    private void assertPairs(PartialEigen eigen, DenseMatrix matrix, int count, IntToDoubleFunction spectrum) {
        assertThat(eigen.above()).isEqualTo(count);
        DenseMatrix vectors = eigen.vectors().columns(0, count);
        DenseMatrix image = DenseMatrix.zeros(matrix.rows(), count);
        arithmetic.multiply(matrix, vectors, image);
        DenseMatrix gram = arithmetic.inner(vectors, vectors);
        for (int pair = 0; pair < count; pair++) {
            assertThat(eigen.value(pair)).isCloseTo(spectrum.applyAsDouble(pair), within(1e-9));
            gram.set(pair, pair, gram.get(pair, pair) - 1);
            for (int row = 0; row < matrix.rows(); row++) {
                image.set(row, pair, image.get(row, pair) - eigen.value(pair) * vectors.get(row, pair));
            }
        }
        assertThat(Arrays.stream(gram.data()).map(Math::abs).max().orElseThrow())
                .isLessThan(1e-10);
        assertThat(Arrays.stream(image.data()).map(Math::abs).max().orElseThrow())
                .isLessThan(1e-7);
    }
}
