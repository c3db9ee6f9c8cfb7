package dev.coterie.core.internal.linalg;

import java.util.Arrays;

/**
 * An immutable symmetric matrix {@code left * right^T}. The columns of {@code right} are eigenvectors scaled by the
 * roots of their eigenvalues' magnitudes, and those of {@code left} also carry the signs. Zero columns pad both to a
 * width that suits the kernels.
 */
public record LowRankMatrix(DenseMatrix left, DenseMatrix right, double[] values) {
    /** From the first {@code values.length} columns. */
    public static LowRankMatrix of(DenseMatrix vectors, double[] values) {
        int width = (values.length + 7) / 8 * 8;
        DenseMatrix right = DenseMatrix.zeros(vectors.rows(), width);
        DenseMatrix left =
                Arrays.stream(values).allMatch(value -> value >= 0) ? right : DenseMatrix.zeros(right.rows(), width);
        double[] roots = Arrays.stream(values).map(Math::abs).map(Math::sqrt).toArray();
        for (int row = 0; row < vectors.rows(); row++) {
            for (int column = 0; column < values.length; column++) {
                double entry = vectors.get(row, column) * roots[column];
                left.set(row, column, values[column] < 0 ? -entry : entry);
                right.set(row, column, entry);
            }
        }
        return new LowRankMatrix(left, right, values);
    }

    public int size() {
        return left.rows();
    }

    public int rank() {
        return values.length;
    }

    public double trace() {
        return Arrays.stream(values).sum();
    }

    public double squaredNorm() {
        return Arrays.stream(values).map(value -> value * value).sum();
    }

    public double get(int row, int column) {
        return Kernels.FASTEST.dot(left.data(), left.start(row), right.data(), right.start(column), left.columns());
    }

    /** {@code image += scale * this * block}. */
    public void multiplyAdd(double scale, DenseMatrix block, DenseMatrix image, MatrixArithmetic arithmetic) {
        arithmetic.multiplyAdd(scale, left, arithmetic.inner(right, block), image);
    }

    /** The Frobenius distance, for matrices whose eigenvectors are orthonormal. */
    public double distance(LowRankMatrix other, MatrixArithmetic arithmetic) {
        double[] lefts = arithmetic.inner(left, other.left).data();
        double[] rights = arithmetic.inner(right, other.right).data();
        double overlap = Kernels.FASTEST.dot(lefts, 0, rights, 0, lefts.length);
        return Math.sqrt(Math.max(0, squaredNorm() + other.squaredNorm() - 2 * overlap));
    }
}
