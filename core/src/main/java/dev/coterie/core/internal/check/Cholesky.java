package dev.coterie.core.internal.check;

/**
 * Shows a matrix to be positive semidefinite in spite of rounding. By Rump (Verification of positive definiteness, BIT
 * 46, 2006) it is enough that a floating-point factorization runs to its end after about (n + 1) 2^-53 trace has been
 * taken off the diagonal. Twice that is taken, and a floor for underflow. The excess also covers the entries having been
 * rounded to doubles, which moves no eigenvalue by more than 2^-53 trace.
 */
final class Cholesky {
    private Cholesky() {}

    /** Overwrites the lower triangle, whose diagonal is not negative. */
    static boolean showsSemidefinite(double[][] rows) {
        double trace = 0;
        for (int i = 0; i < rows.length; i++) {
            trace += rows[i][i];
        }
        double shift = (rows.length + 2) * 0x1p-52 * trace + 1e-280;
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            for (int j = 0; j < i; j++) {
                row[j] = (row[j] - dot(row, rows[j], j)) / rows[j][j];
            }
            double pivot = Math.nextDown(row[i] - shift) - dot(row, row, i);
            if (!(pivot > 0)) {
                return false;
            }
            row[i] = Math.sqrt(pivot);
        }
        return true;
    }

    private static double dot(double[] a, double[] b, int length) {
        double even = 0;
        double odd = length % 2 == 1 ? a[length - 1] * b[length - 1] : 0;
        for (int k = 1; k < length; k += 2) {
            even += a[k - 1] * b[k - 1];
            odd += a[k] * b[k];
        }
        return even + odd;
    }
}
