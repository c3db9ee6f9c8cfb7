package dev.coterie.core.internal.linalg;

/**
 * Tests whether a matrix is positive definite by a blocked factorization {@code A = R^T R}.
 *
 * <p>R is kept as panels of columns, each on its own flat array and reaching down to the diagonal, so nearly all the
 * work is dense products on contiguous memory. Every entry is the textbook expression with its sum in another order,
 * so the usual bounds on the rounding error hold.
 */
public final class Cholesky {
    private static final int WIDTH = 48;
    private static final Kernels KERNELS = Kernels.FASTEST;

    private Cholesky() {}

    /** About the work of a factorization that succeeds. */
    public static double work(int size) {
        return (double) size * size * (MatrixArithmetic.DENSE_WORK * size / 6 + 6);
    }

    /** Whether the factorization succeeds on a lower triangle, with {@code shift} added to its diagonal. */
    public static boolean succeeds(double[][] rows, double shift, MatrixArithmetic arithmetic) {
        DenseMatrix[] panels = new DenseMatrix[(rows.length + WIDTH - 1) / WIDTH];
        arithmetic.forRanges(panels.length, 1, 1.5 * WIDTH * rows.length, (from, to) -> {
            for (int panel = from; panel < to; panel++) {
                panels[panel] = load(rows, panel * WIDTH, shift);
            }
        });
        for (int index = 0; index < panels.length; index++) {
            DenseMatrix pivots = panels[index];
            int top = index * WIDTH;
            DenseMatrix above = pivots.rows(0, top).transposed();
            if (!factor(reduce(above, pivots))) {
                return false;
            }
            int next = index + 1;
            double workEach = WIDTH * WIDTH * (MatrixArithmetic.DENSE_WORK * top + 8);
            arithmetic.forRanges(panels.length - next, 2, workEach, (from, to) -> {
                for (int panel = next + from; panel < next + to; panel++) {
                    solve(pivots.rows(top, top + WIDTH), reduce(above, panels[panel]));
                }
            });
        }
        return true;
    }

    private static DenseMatrix load(double[][] rows, int first, double shift) {
        int width = Math.min(WIDTH, rows.length - first);
        DenseMatrix panel = DenseMatrix.zeros(first + width, width);
        for (int row = 0; row < first + width; row++) {
            for (int column = Math.max(0, row - first); column < width; column++) {
                panel.set(row, column, rows[first + column][row]);
            }
        }
        for (int column = 0; column < width; column++) {
            panel.set(first + column, column, panel.get(first + column, column) + shift);
        }
        return panel;
    }

    /** The panel's next tile, less what the finished rows contribute. The pivot panel's are given transposed. */
    private static DenseMatrix reduce(DenseMatrix above, DenseMatrix panel) {
        int top = above.columns();
        DenseMatrix tile = panel.rows(top, top + above.rows());
        KERNELS.multiplyAdd(-1, above, false, panel.rows(0, top), tile);
        return tile;
    }

    private static boolean factor(DenseMatrix tile) {
        for (int row = 0; row < tile.rows(); row++) {
            eliminate(tile, tile, row, row);
            double pivot = tile.get(row, row);
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                return false;
            }
            divide(tile, row, Math.sqrt(pivot));
            tile.set(row, row, Math.sqrt(pivot));
        }
        return true;
    }

    private static void solve(DenseMatrix diagonal, DenseMatrix tile) {
        for (int row = 0; row < tile.rows(); row++) {
            eliminate(diagonal, tile, row, 0);
            divide(tile, row, diagonal.get(row, row));
        }
    }

    private static void eliminate(DenseMatrix diagonal, DenseMatrix tile, int row, int from) {
        double[] data = tile.data();
        int length = tile.columns() - from;
        for (int k = 0; k < row; k++) {
            KERNELS.addScaled(-diagonal.get(k, row), data, tile.start(k) + from, data, tile.start(row) + from, length);
        }
    }

    private static void divide(DenseMatrix tile, int row, double by) {
        double[] data = tile.data();
        for (int at = tile.start(row), end = at + tile.columns(); at < end; at++) {
            data[at] /= by;
        }
    }
}
