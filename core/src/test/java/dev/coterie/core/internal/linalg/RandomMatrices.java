package dev.coterie.core.internal.linalg;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Seeded matrices for the tests of this package. */
final class RandomMatrices {
    private RandomMatrices() {}

    /** A window onto a larger array, so that a wrong offset or stride shows. */
    static DenseMatrix window(int rows, int columns, long seed) {
        double[] data =
                new Random(seed).doubles((rows + 2L) * (columns + 3), -1, 1).toArray();
        return new DenseMatrix(data, columns + 4, rows, columns, columns + 3);
    }

    static DenseMatrix withEigenvalues(double[] values, long seed) {
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(values.length, new Random(seed), values);
        return new DenseMatrix(matrix.data, 0, values.length, values.length, values.length);
    }
}
