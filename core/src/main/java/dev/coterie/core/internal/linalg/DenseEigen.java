package dev.coterie.core.internal.linalg;

import java.util.Arrays;

/**
 * All eigenvalues of a dense symmetric matrix, and the eigenvectors that are then asked for.
 *
 * <p>Householder reflections make the matrix tridiagonal, and implicit QL sweeps make it diagonal (Golub and Van Loan,
 * section 8.3). Reflections and rotations are recorded rather than accumulated, and are played backwards on the wanted
 * vectors alone. Unlike a library's decomposition, this one stops at the deadline.
 */
final class DenseEigen {
    private static final Kernels KERNELS = Kernels.FASTEST;
    private static final int REFLECTIONS_AT_ONCE = 16;

    private final MatrixArithmetic arithmetic;
    private final int size;
    /** Row i ends up holding the reflection {@code I - v v^T} on the first i coordinates. */
    private final DenseMatrix reflections;

    private final double[] diagonal;
    private final double[] offDiagonal;
    private int[] planes;
    private double[] angles;
    private int rotations;

    DenseEigen(int size, MatrixArithmetic arithmetic) {
        this.arithmetic = arithmetic;
        this.size = size;
        this.reflections = DenseMatrix.zeros(size, size);
        this.diagonal = new double[size];
        this.offDiagonal = new double[size];
        this.planes = new int[size * size + 1];
        this.angles = new double[2 * planes.length];
    }

    int size() {
        return size;
    }

    /** The eigenvalues, unsorted, in an array that the next call reuses. Reads the lower triangle only. */
    double[] decompose(DenseMatrix matrix) {
        reflections.copyFrom(matrix);
        tridiagonalize();
        diagonalize();
        return diagonal;
    }

    /** The eigenvectors of the eigenvalues at these positions, as columns. */
    DenseMatrix vectors(int[] positions) {
        int width = positions.length;
        DenseMatrix vectors = DenseMatrix.zeros(size, width);
        for (int column = 0; column < width; column++) {
            vectors.set(positions[column], column, 1);
        }
        double[] data = vectors.data();
        for (int index = rotations - 1; index >= 0; index--) {
            int at = planes[index] * width;
            KERNELS.rotate(angles[2 * index], angles[2 * index + 1], data, at, at + width, width);
            if (index % 256 == 0) {
                arithmetic.spend(256 * (4 + 0.3 * width));
            }
        }
        for (int first = 1; first < size; first += REFLECTIONS_AT_ONCE) {
            int last = Math.min(size, first + REFLECTIONS_AT_ONCE);
            reflect(reflections.rows(first, last).columns(0, last), vectors.rows(0, last));
        }
        return vectors;
    }

    /** Applies a run of reflections by two products, correcting each for the ones before it. */
    private void reflect(DenseMatrix run, DenseMatrix vectors) {
        int width = vectors.columns();
        DenseMatrix along = DenseMatrix.zeros(run.rows(), width);
        KERNELS.multiplyAdd(1, run, false, vectors, along);
        for (int later = 1; later < run.rows(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                double overlap =
                        KERNELS.dot(run.data(), run.start(later), run.data(), run.start(earlier), run.columns());
                KERNELS.addScaled(
                        -overlap, along.data(), along.start(earlier), along.data(), along.start(later), width);
            }
        }
        KERNELS.multiplyAdd(-1, run, true, along, vectors);
        arithmetic.spend(run.rows() * (100 + run.columns() * (2 + 2 * MatrixArithmetic.DENSE_WORK * width)));
    }

    /** Each reflection changes the rest by {@code v w^T + w v^T}, which is put off until the next one's product. */
    private void tridiagonalize() {
        double[] data = reflections.data();
        double[] v = new double[size];
        double[] w = new double[size];
        double[] next = new double[size];
        double[] image = new double[size];
        offDiagonal[size - 1] = 0;
        for (int row = size - 1; row >= 0; row--) {
            int start = reflections.start(row);
            KERNELS.addScaled(-v[row], w, 0, data, start, row + 1);
            KERNELS.addScaled(-w[row], v, 0, data, start, row + 1);
            diagonal[row] = data[start + row];
            if (row > 0) {
                offDiagonal[row - 1] = makeReflection(data, start, row);
            }
            Arrays.fill(data, start + row, start + size, 0);
            System.arraycopy(data, start, next, 0, row);
            for (int k = 0; k < row; k++) {
                KERNELS.updateAndMultiply(reflections, k, v, w, next, image);
            }
            KERNELS.addScaled(-KERNELS.dot(image, 0, next, 0, row) / 2, next, 0, image, 0, row);
            System.arraycopy(next, 0, v, 0, row);
            System.arraycopy(image, 0, w, 0, row);
            arithmetic.spend(row * (20 + 0.2 * row));
        }
    }

    /** Replaces a vector by the v that reflects it onto its last axis, and returns where on that axis it lands. */
    private static double makeReflection(double[] data, int start, int length) {
        int last = start + length - 1;
        double norm = Math.copySign(Math.sqrt(KERNELS.dot(data, start, data, start, length)), data[last]);
        data[last] += norm;
        double scale = Math.abs(norm) < 1e-140 ? 0 : 1 / Math.sqrt(norm * data[last]);
        for (int at = start; at <= last; at++) {
            data[at] *= scale;
        }
        return -norm;
    }

    private void diagonalize() {
        rotations = 0;
        double norm = 0;
        for (int i = 0; i < size; i++) {
            norm = Math.max(norm, Math.abs(diagonal[i]) + Math.abs(offDiagonal[i]));
        }
        double negligible = Math.max(1e-140, Math.ulp(norm));
        for (int first = 0; first < size; first++) {
            // Two or three sweeps are usual. The limit only keeps a NaN from looping.
            for (int sweeps = 0; sweeps < 60 && Math.abs(offDiagonal[first]) > negligible; sweeps++) {
                int last = first + 1;
                while (Math.abs(offDiagonal[last]) > negligible) {
                    last++;
                }
                sweep(first, last);
                arithmetic.spend(20.0 * (last - first));
            }
        }
    }

    /** One QL sweep over an unreduced block, with Wilkinson's shift. */
    private void sweep(int first, int last) {
        if (rotations + size > planes.length) {
            planes = Arrays.copyOf(planes, rotations + rotations / 2 + size);
            angles = Arrays.copyOf(angles, 2 * planes.length);
        }
        double ratio = (diagonal[first + 1] - diagonal[first]) / (2 * offDiagonal[first]);
        double root = ratio + Math.copySign(Math.sqrt(ratio * ratio + 1), ratio);
        double lead = diagonal[last] - diagonal[first] + offDiagonal[first] / root;
        double sin = 1;
        double cos = 1;
        double moved = 0;
        for (int i = last - 1; i >= first; i--) {
            double bulge = sin * offDiagonal[i];
            double kept = cos * offDiagonal[i];
            double length = Math.sqrt(bulge * bulge + lead * lead);
            offDiagonal[i + 1] = length;
            sin = length == 0 ? 0 : bulge / length;
            cos = length == 0 ? 1 : lead / length;
            double below = diagonal[i + 1] - moved;
            double turn = (diagonal[i] - below) * sin + 2 * cos * kept;
            moved = sin * turn;
            diagonal[i + 1] = below + moved;
            lead = cos * turn - kept;
            planes[rotations] = i;
            angles[2 * rotations] = cos;
            angles[2 * rotations + 1] = sin;
            rotations++;
        }
        diagonal[first] -= moved;
        offDiagonal[first] = lead;
        offDiagonal[last] = 0;
    }
}
