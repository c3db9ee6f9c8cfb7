package dev.coterie.core.internal.linalg;

import java.util.Arrays;

/**
 * A mutable row-major matrix on a flat array, or a window onto one.
 *
 * @param stride the distance in the array from one row to the next
 */
public record DenseMatrix(double[] data, int offset, int rows, int columns, int stride) {
    public static DenseMatrix zeros(int rows, int columns) {
        return new DenseMatrix(new double[Math.multiplyExact(rows, columns)], 0, rows, columns, columns);
    }

    /** Where the row starts in the array. */
    public int start(int row) {
        return offset + row * stride;
    }

    public double get(int row, int column) {
        return data[start(row) + column];
    }

    public void set(int row, int column, double value) {
        data[start(row) + column] = value;
    }

    /** A window onto a range of rows. */
    public DenseMatrix rows(int from, int to) {
        return new DenseMatrix(data, start(from), to - from, columns, stride);
    }

    /** A window onto a range of columns. */
    public DenseMatrix columns(int from, int to) {
        return new DenseMatrix(data, offset + from, rows, to - from, stride);
    }

    public void clear() {
        for (int row = 0; row < rows; row++) {
            Arrays.fill(data, start(row), start(row) + columns, 0);
        }
    }

    public void copyFrom(DenseMatrix source) {
        for (int row = 0; row < rows; row++) {
            System.arraycopy(source.data, source.start(row), data, start(row), columns);
        }
    }

    /** Copies a range of rows of the lower triangle into the upper one. */
    public void mirror(int from, int to) {
        for (int column = 0; column < to; column++) {
            for (int row = Math.max(from, column + 1); row < to; row++) {
                data[start(column) + row] = get(row, column);
            }
        }
    }

    public DenseMatrix transposed() {
        DenseMatrix result = zeros(columns, rows);
        transposeInto(result);
        return result;
    }

    void transposeInto(DenseMatrix result) {
        double[] out = result.data;
        int row = 0;
        for (; row + 4 <= rows; row += 4) {
            int from = start(row);
            for (int column = 0, to = result.offset + row; column < columns; column++, to += result.stride) {
                out[to] = data[from + column];
                out[to + 1] = data[from + stride + column];
                out[to + 2] = data[from + 2 * stride + column];
                out[to + 3] = data[from + 3 * stride + column];
            }
        }
        for (; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                out[result.start(column) + row] = get(row, column);
            }
        }
    }
}
