package dev.coterie.core.internal.linalg;

import java.util.SplittableRandom;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * Makes a block of columns orthonormal, and orthogonal to a basis, by Gram-Schmidt and Cholesky QR. Passes repeat
 * until one changes little, which is usually the second. A column that depends on the others becomes a random one.
 */
final class Orthonormalizer {
    private static final int MAX_PASSES = 6;

    private final MatrixArithmetic arithmetic;
    private final SplittableRandom random;

    Orthonormalizer(MatrixArithmetic arithmetic, long seed) {
        this.arithmetic = arithmetic;
        this.random = new SplittableRandom(seed);
    }

    /** Works in place. The scratch matrix has the block's shape. */
    void orthonormalize(DenseMatrix basis, DenseMatrix block, DenseMatrix scratch) {
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            if (basis.columns() > 0) {
                arithmetic.multiplyAdd(-1, basis, arithmetic.inner(basis, block), block);
            }
            DenseMatrix factor = arithmetic.inner(block, block);
            boolean[] dependent = factorize(factor);
            boolean gentle = pass > 0;
            for (int column = 0; column < block.columns(); column++) {
                gentle &= !dependent[column] && factor.get(column, column) > 0.1;
            }
            TriangularSolver_DDRM.invertLower(factor.data(), factor.rows());
            arithmetic.multiply(block, factor.transposed(), scratch);
            block.copyFrom(scratch);
            if (gentle) {
                return;
            }
            randomize(block, dependent);
        }
    }

    /** Overwrites a Gram matrix with its lower Cholesky factor, in which dependent columns take no part. */
    private boolean[] factorize(DenseMatrix gram) {
        int size = gram.rows();
        double[] data = gram.data();
        boolean[] dependent = new boolean[size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double entry = 0;
                if (column < row && !dependent[column]) {
                    double known = Kernels.FASTEST.dot(data, row * size, data, column * size, column);
                    entry = (gram.get(row, column) - known) / gram.get(column, column);
                } else if (column == row) {
                    double left = gram.get(row, row) - Kernels.FASTEST.dot(data, row * size, data, row * size, row);
                    dependent[row] = !(left > 1e-12 * gram.get(row, row) + 1e-200);
                    entry = dependent[row] ? 1 : Math.sqrt(left);
                }
                gram.set(row, column, entry);
            }
        }
        arithmetic.spend(size * size * (8 + 0.3 * size));
        return dependent;
    }

    private void randomize(DenseMatrix block, boolean[] chosen) {
        double range = Math.sqrt(3.0 / block.rows());
        for (int column = 0; column < block.columns(); column++) {
            for (int row = 0; chosen[column] && row < block.rows(); row++) {
                block.set(row, column, random.nextDouble(-range, range));
            }
        }
    }
}
