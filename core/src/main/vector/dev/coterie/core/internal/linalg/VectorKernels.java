package dev.coterie.core.internal.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. This is the only class that needs the incubator module, so it is compiled apart and
 * loaded by name.
 *
 * <p>Vectors never cross a method boundary, where the compiler might have to box them. The methods are small and
 * called often, so that they are compiled early.
 */
final class VectorKernels implements Kernels {
    /** At most 256 bits, so that two vectors divide the eigensolver's blocks, which are multiples of 8 wide. */
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 4;
    /** The rows of b that a pass uses: few enough to stay in cache. */
    private static final int DEPTH = 128;

    VectorKernels() {
        if (LANES < 4 && !System.getProperty("os.arch", "").equals("aarch64")) {
            throw new UnsupportedOperationException("This processor may lack a fused multiply-add");
        }
    }

    @Override
    public void multiplyAdd(double scale, Matrix a, boolean transposed, Matrix b, Matrix c) {
        int down = transposed ? 1 : a.stride();
        int along = transposed ? a.stride() : 1;
        int rows = c.rows() - c.rows() % TILE_ROWS;
        int columns = c.columns() - c.columns() % (2 * LANES);
        for (int k = 0; k < b.rows(); k += DEPTH) {
            int depth = Math.min(DEPTH, b.rows() - k);
            for (int row = 0; row < rows; row += TILE_ROWS) {
                int first = a.offset() + row * down + k * along;
                for (int column = 0; column < columns; column += 2 * LANES) {
                    tile(scale, a.data(), first, down, along, depth, b, b.start(k) + column, c, c.start(row) + column);
                }
            }
        }
        if (columns < c.columns()) {
            ScalarKernels.multiplyAdd(scale, a, transposed, b, c, 0, rows, columns);
        }
        for (int row = rows; row < c.rows(); row++) {
            for (int k = 0; k < b.rows(); k++) {
                double factor = scale * a.data()[a.offset() + row * down + k * along];
                addScaled(factor, b.data(), b.start(k), c.data(), c.start(row), c.columns());
            }
        }
    }

    /** Four rows by two vectors of the product, summed in registers. */
    private static void tile(
            double scale, double[] a, int aAt, int down, int along, int depth, Matrix b, int bAt, Matrix c, int cAt) {
        double[] right = b.data();
        int stride = b.stride();
        DoubleVector low0 = DoubleVector.zero(SPECIES);
        DoubleVector low1 = low0;
        DoubleVector low2 = low0;
        DoubleVector low3 = low0;
        DoubleVector high0 = low0;
        DoubleVector high1 = low0;
        DoubleVector high2 = low0;
        DoubleVector high3 = low0;
        for (int k = 0; k < depth; k++, aAt += along, bAt += stride) {
            DoubleVector low = DoubleVector.fromArray(SPECIES, right, bAt);
            DoubleVector high = DoubleVector.fromArray(SPECIES, right, bAt + LANES);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, a[aAt]);
            low0 = low.fma(factor, low0);
            high0 = high.fma(factor, high0);
            factor = DoubleVector.broadcast(SPECIES, a[aAt + down]);
            low1 = low.fma(factor, low1);
            high1 = high.fma(factor, high1);
            factor = DoubleVector.broadcast(SPECIES, a[aAt + 2 * down]);
            low2 = low.fma(factor, low2);
            high2 = high.fma(factor, high2);
            factor = DoubleVector.broadcast(SPECIES, a[aAt + 3 * down]);
            low3 = low.fma(factor, low3);
            high3 = high.fma(factor, high3);
        }
        double[] out = c.data();
        DoubleVector by = DoubleVector.broadcast(SPECIES, scale);
        low0.fma(by, DoubleVector.fromArray(SPECIES, out, cAt)).intoArray(out, cAt);
        high0.fma(by, DoubleVector.fromArray(SPECIES, out, cAt + LANES)).intoArray(out, cAt + LANES);
        cAt += c.stride();
        low1.fma(by, DoubleVector.fromArray(SPECIES, out, cAt)).intoArray(out, cAt);
        high1.fma(by, DoubleVector.fromArray(SPECIES, out, cAt + LANES)).intoArray(out, cAt + LANES);
        cAt += c.stride();
        low2.fma(by, DoubleVector.fromArray(SPECIES, out, cAt)).intoArray(out, cAt);
        high2.fma(by, DoubleVector.fromArray(SPECIES, out, cAt + LANES)).intoArray(out, cAt + LANES);
        cAt += c.stride();
        low3.fma(by, DoubleVector.fromArray(SPECIES, out, cAt)).intoArray(out, cAt);
        high3.fma(by, DoubleVector.fromArray(SPECIES, out, cAt + LANES)).intoArray(out, cAt + LANES);
    }

    @Override
    public void sparseMultiplyAdd(SparseMatrix a, Matrix b, Matrix c, int fromRow, int toRow) {
        int columns = c.columns() - c.columns() % (2 * LANES);
        int rest = c.columns() - columns;
        for (int row = fromRow; row < toRow; row++) {
            for (int column = 0; column < columns; column += 2 * LANES) {
                sparseStrip(a, row, b, column, c);
            }
            for (int slot = a.offsets()[row]; rest > 0 && slot < a.offsets()[row + 1]; slot++) {
                int from = b.start(a.columns()[slot]) + columns;
                addScaled(a.values()[slot], b.data(), from, c.data(), c.start(row) + columns, rest);
            }
        }
    }

    private static void sparseStrip(SparseMatrix a, int row, Matrix b, int column, Matrix c) {
        int[] indices = a.columns();
        double[] values = a.values();
        double[] right = b.data();
        int first = b.offset() + column;
        int stride = b.stride();
        int at = c.start(row) + column;
        DoubleVector low = DoubleVector.fromArray(SPECIES, c.data(), at);
        DoubleVector high = DoubleVector.fromArray(SPECIES, c.data(), at + LANES);
        for (int slot = a.offsets()[row], end = a.offsets()[row + 1]; slot < end; slot++) {
            DoubleVector factor = DoubleVector.broadcast(SPECIES, values[slot]);
            int from = first + indices[slot] * stride;
            low = DoubleVector.fromArray(SPECIES, right, from).fma(factor, low);
            high = DoubleVector.fromArray(SPECIES, right, from + LANES).fma(factor, high);
        }
        low.intoArray(c.data(), at);
        high.intoArray(c.data(), at + LANES);
    }

    @Override
    public void sample(Matrix left, Matrix right, SparseMatrix into, int fromRow, int toRow) {
        for (int row = fromRow; row < toRow; row++) {
            for (int slot = into.offsets()[row]; slot < into.offsets()[row + 1]; slot++) {
                into.values()[slot] = dot(
                        left.data(), left.start(row), right.data(), right.start(into.columns()[slot]), left.columns());
            }
        }
    }

    @Override
    public double dot(double[] x, int xStart, double[] y, int yStart, int length) {
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            sums = DoubleVector.fromArray(SPECIES, x, xStart + i)
                    .fma(DoubleVector.fromArray(SPECIES, y, yStart + i), sums);
        }
        // The order of reduceLanes is unspecified, so its result could change once the method is compiled.
        double sum = sums.lane(0) + sums.lane(1);
        if (LANES == 4) {
            sum += sums.lane(2) + sums.lane(3);
        }
        for (; i < length; i++) {
            sum += x[xStart + i] * y[yStart + i];
        }
        return sum;
    }

    @Override
    public void addScaled(double scale, double[] x, int xStart, double[] y, int yStart, int length) {
        DoubleVector by = DoubleVector.broadcast(SPECIES, scale);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            DoubleVector.fromArray(SPECIES, x, xStart + i)
                    .fma(by, DoubleVector.fromArray(SPECIES, y, yStart + i))
                    .intoArray(y, yStart + i);
        }
        for (; i < length; i++) {
            y[yStart + i] += scale * x[xStart + i];
        }
    }

    @Override
    public void rotate(double cos, double sin, double[] data, int xStart, int yStart, int length) {
        DoubleVector cosines = DoubleVector.broadcast(SPECIES, cos);
        DoubleVector sines = DoubleVector.broadcast(SPECIES, sin);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, data, xStart + i);
            DoubleVector y = DoubleVector.fromArray(SPECIES, data, yStart + i);
            x.mul(cosines).add(y.mul(sines)).intoArray(data, xStart + i);
            y.mul(cosines).sub(x.mul(sines)).intoArray(data, yStart + i);
        }
        for (; i < length; i++) {
            double x = data[xStart + i];
            double y = data[yStart + i];
            data[xStart + i] = cos * x + sin * y;
            data[yStart + i] = cos * y - sin * x;
        }
    }
}
