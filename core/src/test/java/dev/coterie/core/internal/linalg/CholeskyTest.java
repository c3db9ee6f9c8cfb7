package dev.coterie.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.DeadlineExpiredException;
import dev.coterie.core.internal.run.Workers;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    private final MatrixArithmetic arithmetic = new MatrixArithmetic(Workers.inline(), Deadline.never());

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 47, 48, 49, 150})
    void succeedsExactlyWhenTheShiftCoversTheSmallestEigenvalue(int size) {
        double[][] rows = withSmallestEigenvalueMinusOne(size);
        assertThat(Cholesky.succeeds(rows, 1 + 1e-9, arithmetic)).isTrue();
        assertThat(Cholesky.succeeds(rows, 1 - 1e-9, arithmetic)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void refusesAnEntryThatIsNotFinite(double entry) {
        assertThat(Cholesky.succeeds(new double[][] {{1}, {entry, 1}}, 0, arithmetic))
                .isFalse();
        assertThat(Cholesky.succeeds(new double[][] {{1}, {0, entry}}, 0, arithmetic))
                .isFalse();
    }

    @Test
    void givesNoAnswerAfterTheDeadline() {
        MatrixArithmetic late = new MatrixArithmetic(Workers.inline(), Deadline.after(Duration.ZERO));
        assertThatThrownBy(() -> Cholesky.succeeds(withSmallestEigenvalueMinusOne(100), 2, late))
                .isInstanceOf(DeadlineExpiredException.class);
    }

    private static double[][] withSmallestEigenvalueMinusOne(int size) {
        DenseMatrix matrix = RandomMatrices.withEigenvalues(
                IntStream.range(-1, size - 1).asDoubleStream().toArray(), size);
        return IntStream.range(0, size)
                .mapToObj(row -> Arrays.copyOfRange(matrix.data(), matrix.start(row), matrix.start(row) + row + 1))
                .toArray(double[][]::new);
    }
}
