package dev.coterie.core.internal.alm;

/** The two layouts of a symmetric matrix's lower triangle, diagonal included: by rows, or packed row after row. */
final class LowerTriangle {
    private LowerTriangle() {}

    static double[][] rows(int items) {
        double[][] rows = new double[items][];
        for (int row = 0; row < items; row++) {
            rows[row] = new double[row + 1];
        }
        return rows;
    }

    /** Where an entry is when packed. {@code index(items, 0)} is the length of the array. */
    static int index(int u, int v) {
        int row = Math.max(u, v);
        return row * (row + 1) / 2 + Math.min(u, v);
    }
}
