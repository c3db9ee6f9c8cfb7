package dev.coterie.core.internal.linalg;

/** The kernels in plain Java, for a JVM without the Vector API and for the edges that do not fill a vector. */
public final class ScalarKernels implements Kernels {
    @Override
    public void multiplyAdd(double scale, DenseMatrix a, boolean transposed, DenseMatrix b, DenseMatrix c) {
        int down = transposed ? 1 : a.stride();
        int along = transposed ? a.stride() : 1;
        for (int row = 0; row < c.rows(); row++) {
            int first = a.offset() + row * down;
            int column = 0;
            for (; column + 4 <= c.columns(); column += 4) {
                fourEntries(scale, a.data(), first, along, b, column, c.data(), c.start(row) + column);
            }
            for (; column < c.columns(); column++) {
                double sum = 0;
                for (int k = 0; k < b.rows(); k++) {
                    sum += a.data()[first + k * along] * b.get(k, column);
                }
                c.data()[c.start(row) + column] += scale * sum;
            }
        }
    }

    private static void fourEntries(
            double scale, double[] a, int first, int along, DenseMatrix b, int column, double[] c, int at) {
        double[] right = b.data();
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        for (int k = 0; k < b.rows(); k++) {
            double factor = a[first + k * along];
            int from = b.start(k) + column;
            sum0 += factor * right[from];
            sum1 += factor * right[from + 1];
            sum2 += factor * right[from + 2];
            sum3 += factor * right[from + 3];
        }
        c[at] += scale * sum0;
        c[at + 1] += scale * sum1;
        c[at + 2] += scale * sum2;
        c[at + 3] += scale * sum3;
    }

    @Override
    public void sparseMultiplyAdd(SparseMatrix a, DenseMatrix b, DenseMatrix c, int fromRow, int toRow) {
        for (int row = fromRow; row < toRow; row++) {
            for (int slot = a.offsets()[row]; slot < a.offsets()[row + 1]; slot++) {
                addScaled(a.values()[slot], b.data(), b.start(a.columns()[slot]), c.data(), c.start(row), c.columns());
            }
        }
    }

    @Override
    public void sample(DenseMatrix left, DenseMatrix right, SparseMatrix into, int fromRow, int toRow) {
        for (int row = fromRow; row < toRow; row++) {
            for (int slot = into.offsets()[row]; slot < into.offsets()[row + 1]; slot++) {
                into.values()[slot] = dot(
                        left.data(), left.start(row), right.data(), right.start(into.columns()[slot]), left.columns());
            }
        }
    }

    @Override
    public double dot(double[] x, int xStart, double[] y, int yStart, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += x[xStart + i] * y[yStart + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] x, int xStart, double[] y, int yStart, int length) {
        for (int i = 0; i < length; i++) {
            y[yStart + i] += scale * x[xStart + i];
        }
    }

    @Override
    public void updateAndMultiply(DenseMatrix a, int row, double[] v, double[] w, double[] x, double[] image) {
        image[row] = updateAndMultiply(a, row, v, w, x, image, 0);
    }

    /** From one column on. Returns those columns' part of the row's product with x. */
    static double updateAndMultiply(
            DenseMatrix a, int row, double[] v, double[] w, double[] x, double[] image, int from) {
        double sum = 0;
        for (int column = from; column <= row; column++) {
            double entry = a.get(row, column) - v[row] * w[column] - w[row] * v[column];
            a.set(row, column, entry);
            image[column] += entry * x[row];
            sum += entry * x[column];
        }
        return sum;
    }

    @Override
    public void rotate(double cos, double sin, double[] data, int xStart, int yStart, int length) {
        for (int i = 0; i < length; i++) {
            double x = data[xStart + i];
            double y = data[yStart + i];
            data[xStart + i] = cos * x + sin * y;
            data[yStart + i] = cos * y - sin * x;
        }
    }
}
