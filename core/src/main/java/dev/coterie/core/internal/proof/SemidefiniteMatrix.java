package dev.coterie.core.internal.proof;

/**
 * A symmetric matrix whose smallest eigenvalue is far enough above 0 for a floating-point Cholesky factorization to
 * show it: the factorization must still succeed after {@link #checkerMargin} is taken off the diagonal.
 *
 * @param rows the lower triangle: row i has i + 1 entries and ends on the diagonal
 */
public record SemidefiniteMatrix(double[][] rows) {
    /** Twice the bound of Rump (BIT 46, 2006) on what rounding can hide from a Cholesky factorization. */
    public static double checkerMargin(int items, double trace) {
        return (items + 2) * Math.ulp(1.0) * trace + 1e-280;
    }
}
