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
    private static final int DEPTH = 256;

    private static final int BAND_ROWS = 64;
    private static final int STRIP = 2 * LANES;
    private static final ThreadLocal<Packed> PACKED = ThreadLocal.withInitial(Packed::new);

    /** A thread's copies of the operands. With constant strides, the compiler can drop the inner loop's index checks. */
    private static final class Packed {
        private final double[] strip = new double[DEPTH * STRIP];
        private final DenseMatrix band = DenseMatrix.zeros(BAND_ROWS, DEPTH + 8);
        private final DenseMatrix edge = DenseMatrix.zeros(TILE_ROWS, STRIP);

        DenseMatrix transpose(DenseMatrix source) {
            DenseMatrix result = band.rows(0, source.columns()).columns(0, source.rows());
            source.transposeInto(result);
            return result;
        }
    }

    VectorKernels() {
        if (LANES < 4 && !System.getProperty("os.arch", "").equals("aarch64")) {
            throw new UnsupportedOperationException("This processor may lack a fused multiply-add");
        }
    }

    @Override
    public void multiplyAdd(double scale, DenseMatrix a, boolean transposed, DenseMatrix b, DenseMatrix c) {
        Packed packed = PACKED.get();
        for (int k = 0; k < b.rows(); k += DEPTH) {
            int end = Math.min(b.rows(), k + DEPTH);
            for (int row = 0; row < c.rows(); row += BAND_ROWS) {
                int last = Math.min(c.rows(), row + BAND_ROWS);
                DenseMatrix band = transposed
                        ? packed.transpose(a.rows(k, end).columns(row, last))
                        : a.rows(row, last).columns(k, end);
                band(scale, band, b.rows(k, end), c.rows(row, last), packed);
            }
        }
    }

    private static void band(double scale, DenseMatrix a, DenseMatrix b, DenseMatrix c, Packed packed) {
        for (int column = 0; column < c.columns(); column += STRIP) {
            int width = Math.min(STRIP, c.columns() - column);
            for (int k = 0; k < b.rows(); k++) {
                System.arraycopy(b.data(), b.start(k) + column, packed.strip, k * STRIP, width);
            }
            for (int row = 0; row < c.rows(); row += TILE_ROWS) {
                int height = Math.min(TILE_ROWS, c.rows() - row);
                if (height == TILE_ROWS && width == STRIP) {
                    tile(scale, a, row, packed.strip, c, c.start(row) + column);
                } else {
                    DenseMatrix edge = packed.edge;
                    edge.clear();
                    tile(scale, a, row, packed.strip, edge, 0);
                    for (int i = 0; i < height; i++) {
                        for (int j = 0; j < width; j++) {
                            c.data()[c.start(row + i) + column + j] += edge.get(i, j);
                        }
                    }
                }
            }
        }
    }

    /** Four rows by two vectors of the product, summed in registers. Rows past a's end repeat its last. */
    private static void tile(double scale, DenseMatrix a, int row, double[] strip, DenseMatrix c, int cAt) {
        double[] left = a.data();
        int row0 = a.start(row);
        int row1 = a.start(Math.min(row + 1, a.rows() - 1));
        int row2 = a.start(Math.min(row + 2, a.rows() - 1));
        int row3 = a.start(Math.min(row + 3, a.rows() - 1));
        DoubleVector low0 = DoubleVector.zero(SPECIES);
        DoubleVector low1 = low0;
        DoubleVector low2 = low0;
        DoubleVector low3 = low0;
        DoubleVector high0 = low0;
        DoubleVector high1 = low0;
        DoubleVector high2 = low0;
        DoubleVector high3 = low0;
        for (int k = 0, depth = a.columns(); k < depth; k++) {
            DoubleVector low = DoubleVector.fromArray(SPECIES, strip, k * STRIP);
            DoubleVector high = DoubleVector.fromArray(SPECIES, strip, k * STRIP + LANES);
            DoubleVector factor = DoubleVector.broadcast(SPECIES, left[row0 + k]);
            low0 = low.fma(factor, low0);
            high0 = high.fma(factor, high0);
            factor = DoubleVector.broadcast(SPECIES, left[row1 + k]);
            low1 = low.fma(factor, low1);
            high1 = high.fma(factor, high1);
            factor = DoubleVector.broadcast(SPECIES, left[row2 + k]);
            low2 = low.fma(factor, low2);
            high2 = high.fma(factor, high2);
            factor = DoubleVector.broadcast(SPECIES, left[row3 + k]);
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
    public void sparseMultiplyAdd(SparseMatrix a, DenseMatrix b, DenseMatrix c, int fromRow, int toRow) {
        int columns = c.columns() - c.columns() % STRIP;
        int rest = c.columns() - columns;
        for (int row = fromRow; row < toRow; row++) {
            for (int column = 0; column < columns; column += STRIP) {
                sparseStrip(a, row, b, column, c);
            }
            for (int slot = a.offsets()[row]; rest > 0 && slot < a.offsets()[row + 1]; slot++) {
                int from = b.start(a.columns()[slot]) + columns;
                addScaled(a.values()[slot], b.data(), from, c.data(), c.start(row) + columns, rest);
            }
        }
    }

    private static void sparseStrip(SparseMatrix a, int row, DenseMatrix b, int column, DenseMatrix c) {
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
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= length - LANES; i += LANES) {
            sums = DoubleVector.fromArray(SPECIES, x, xStart + i)
                    .fma(DoubleVector.fromArray(SPECIES, y, yStart + i), sums);
        }
        // The order of reduceLanes is unspecified, so its result could change once the method is compiled.
        double sum = sums.lane(0) + sums.lane(1) + (LANES == 4 ? sums.lane(2) + sums.lane(3) : 0);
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
    public void updateAndMultiply(DenseMatrix a, int row, double[] v, double[] w, double[] x, double[] image) {
        double[] data = a.data();
        int start = a.start(row);
        DoubleVector ownV = DoubleVector.broadcast(SPECIES, -v[row]);
        DoubleVector ownW = DoubleVector.broadcast(SPECIES, -w[row]);
        DoubleVector ownX = DoubleVector.broadcast(SPECIES, x[row]);
        DoubleVector sums = DoubleVector.zero(SPECIES);
        int i = 0;
        for (; i <= row + 1 - LANES; i += LANES) {
            DoubleVector entries = DoubleVector.fromArray(SPECIES, data, start + i);
            entries = DoubleVector.fromArray(SPECIES, w, i).fma(ownV, entries);
            entries = DoubleVector.fromArray(SPECIES, v, i).fma(ownW, entries);
            entries.intoArray(data, start + i);
            entries.fma(ownX, DoubleVector.fromArray(SPECIES, image, i)).intoArray(image, i);
            sums = entries.fma(DoubleVector.fromArray(SPECIES, x, i), sums);
        }
        double sum = sums.lane(0) + sums.lane(1) + (LANES == 4 ? sums.lane(2) + sums.lane(3) : 0);
        image[row] = sum + ScalarKernels.updateAndMultiply(a, row, v, w, x, image, i);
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
