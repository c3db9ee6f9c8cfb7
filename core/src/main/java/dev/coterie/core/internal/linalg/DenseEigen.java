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

    private final Compute compute;
    private final int size;
    /** Row i ends up holding the reflection {@code I - v v^T} on the first i coordinates. */
    private final Matrix reflections;

    private final double[] diagonal;
    private final double[] offDiagonal;
    private int[] planes;
    private double[] angles;
    private int rotations;

    DenseEigen(int size, Compute compute) {
        this.compute = compute;
        this.size = size;
        this.reflections = Matrix.zeros(size, size);
        this.diagonal = new double[size];
        this.offDiagonal = new double[size];
        this.planes = new int[size * size + 1];
        this.angles = new double[2 * planes.length];
    }

    int size() {
        return size;
    }

    /** The eigenvalues, unsorted, in an array that the next call reuses. Reads the lower triangle only. */
    double[] decompose(Matrix matrix) {
        reflections.copyFrom(matrix);
        tridiagonalize();
        diagonalize();
        return diagonal;
    }

    /** The eigenvectors of the eigenvalues at these positions, as columns. */
    Matrix vectors(int[] positions) {
        int width = positions.length;
        Matrix vectors = Matrix.zeros(size, width);
        for (int column = 0; column < width; column++) {
            vectors.set(positions[column], column, 1);
        }
        double[] data = vectors.data();
        for (int index = rotations - 1; index >= 0; index--) {
            int at = planes[index] * width;
            KERNELS.rotate(angles[2 * index], angles[2 * index + 1], data, at, at + width, width);
            if (index % 256 == 0) {
                compute.spend(256 * (4 + 0.3 * width));
            }
        }
        double[] along = new double[width];
        for (int row = 2; row < size; row++) {
            Arrays.fill(along, 0);
            for (int k = 0; k < row; k++) {
                KERNELS.addScaled(reflections.get(row, k), data, k * width, along, 0, width);
            }
            for (int k = 0; k < row; k++) {
                KERNELS.addScaled(-reflections.get(row, k), along, 0, data, k * width, width);
            }
            compute.spend(row * (8 + 0.4 * width));
        }
        return vectors;
    }

    private void tridiagonalize() {
        double[] data = reflections.data();
        double[] image = new double[size];
        for (int row = size - 1; row > 1; row--) {
            int v = reflections.start(row);
            diagonal[row] = data[v + row];
            offDiagonal[row - 1] = makeReflection(data, v, row);
            Arrays.fill(image, 0);
            for (int k = 0; k < row; k++) {
                KERNELS.addScaled(data[v + k], data, k * size, image, 0, k);
                image[k] = KERNELS.dot(data, k * size, data, v, k + 1);
            }
            KERNELS.addScaled(-KERNELS.dot(image, 0, data, v, row) / 2, data, v, image, 0, row);
            for (int k = 0; k < row; k++) {
                KERNELS.addScaled(-data[v + k], image, 0, data, k * size, k + 1);
                KERNELS.addScaled(-image[k], data, v, data, k * size, k + 1);
            }
            compute.spend(row * (30 + 0.4 * row));
        }
        diagonal[0] = data[0];
        if (size > 1) {
            diagonal[1] = reflections.get(1, 1);
            offDiagonal[0] = reflections.get(1, 0);
        }
        offDiagonal[size - 1] = 0;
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
                compute.spend(20.0 * (last - first));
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
