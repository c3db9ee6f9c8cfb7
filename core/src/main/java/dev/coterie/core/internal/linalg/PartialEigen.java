package dev.coterie.core.internal.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tracks the leading eigenpairs of a symmetric matrix that changes a little between calls.
 *
 * <p>A call is one cycle of block Lanczos with full reorthogonalization: from the last call's vectors V it builds an
 * orthonormal basis of {@code [V, AV, A^2 V, ...]} and takes the Ritz pairs in it. The block then grows or shrinks to
 * hold every pair above a threshold and a few more. When the basis would be a large part of the whole space, the matrix
 * is decomposed whole instead. A Ritz value can understate an eigenvalue, so no proof may rest on one.
 */
public final class PartialEigen {
    private static final int SPARE = 4;

    private final MatrixArithmetic arithmetic;
    private final Orthonormalizer orthonormalizer;
    private final DoubleUnaryOperator importance;
    private final int size;
    private final int maxWidth;
    private DenseMatrix vectors;
    private double[] values = {};
    private boolean orthonormal;
    private boolean exact;
    private int above;
    private DenseMatrix basis = DenseMatrix.zeros(0, 0);
    private DenseMatrix block = basis;
    private DenseMatrix image = basis;
    private @Nullable DenseEigen dense;

    /**
     * Starts from any columns; zero or dependent ones are replaced by random ones.
     *
     * @param importance ranks the eigenvalues: the identity for the largest, the absolute value for both ends
     * @param maxWidth the most pairs that the block may hold
     */
    public PartialEigen(
            DenseMatrix start, DoubleUnaryOperator importance, int maxWidth, long seed, MatrixArithmetic arithmetic) {
        this.arithmetic = arithmetic;
        this.orthonormalizer = new Orthonormalizer(arithmetic, seed);
        this.importance = importance;
        this.size = start.rows();
        this.maxWidth = Math.min(size, maxWidth);
        this.vectors = DenseMatrix.zeros(size, widthFor(start.columns()));
        int kept = Math.min(start.columns(), vectors.columns());
        vectors.columns(0, kept).copyFrom(start.columns(0, kept));
    }

    /** The block's vectors as columns, most important first. Later calls leave this matrix alone. */
    public DenseMatrix vectors() {
        return vectors;
    }

    public double value(int index) {
        return values[index];
    }

    /** How many of the block's pairs are above the last threshold. */
    public int above() {
        return Math.min(above, values.length);
    }

    /** Whether pairs above the last threshold may be missing because the block may grow no further. */
    public boolean overflowed() {
        return above >= maxWidth && maxWidth < size;
    }

    /** Whether the last call decomposed the whole matrix, and so missed nothing. */
    public boolean exact() {
        return exact && !overflowed();
    }

    /** Improves the pairs, at the price of {@code depth + 1} products with the block. */
    public void refine(SymmetricOperator operator, double threshold, int depth) {
        int width = vectors.columns();
        exact = 2 * (depth + 1) * width > size;
        DenseEigen solver = solver(exact ? size : (depth + 1) * width);
        double[] found = solver.decompose(exact ? operator.dense(size) : project(operator, depth));
        above = (int) Arrays.stream(found)
                .filter(value -> importance.applyAsDouble(value) > threshold)
                .count();
        int wanted = widthFor(above + SPARE + above / 8);
        int newWidth = wanted > width || wanted < width - 8 ? wanted : width;
        int[] leading = IntStream.range(0, found.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -importance.applyAsDouble(found[index])))
                .limit(newWidth)
                .mapToInt(Integer::intValue)
                .toArray();
        DenseMatrix next = solver.vectors(leading);
        if (!exact) {
            DenseMatrix coordinates = next;
            next = DenseMatrix.zeros(size, leading.length);
            arithmetic.multiplyAdd(1, basis, coordinates, next);
        }
        vectors = next;
        values = Arrays.stream(leading).mapToDouble(index -> found[index]).toArray();
        orthonormal = true;
    }

    /** Builds the basis Q, and returns the lower triangle of {@code Q^T A Q}. */
    private DenseMatrix project(SymmetricOperator operator, int depth) {
        int width = vectors.columns();
        int total = (depth + 1) * width;
        if (basis.columns() != total || block.columns() != width) {
            basis = DenseMatrix.zeros(size, total);
            block = DenseMatrix.zeros(size, width);
            image = DenseMatrix.zeros(size, width);
        }
        DenseMatrix projected = DenseMatrix.zeros(total, total);
        block.copyFrom(vectors);
        for (int from = 0; from < total; from += width) {
            if (from > 0 || !orthonormal) {
                orthonormalizer.orthonormalize(basis.columns(0, from), block, image);
            }
            basis.columns(from, from + width).copyFrom(block);
            operator.apply(block, image);
            projected
                    .rows(from, from + width)
                    .columns(0, from + width)
                    .copyFrom(arithmetic.inner(image, basis.columns(0, from + width)));
            block.copyFrom(image);
        }
        return projected;
    }

    private DenseEigen solver(int order) {
        if (dense == null || dense.size() != order) {
            dense = new DenseEigen(order, arithmetic);
        }
        return dense;
    }

    private int widthFor(int pairs) {
        return Math.min(maxWidth, Math.max(8, (pairs + 7) / 8 * 8));
    }
}
