package dev.coterie.core.internal.linalg;

/** The inner loops. Each runs on the calling thread, and allocates at most a few windows. */
public interface Kernels {
    /** The Vector API's kernels where the JVM can compile them to SIMD instructions, otherwise the scalar ones. */
    Kernels FASTEST = fastest();

    /** {@code c += scale * a * b}, with the transpose of {@code a} if asked. */
    void multiplyAdd(double scale, DenseMatrix a, boolean transposed, DenseMatrix b, DenseMatrix c);

    /** {@code c += a * b} on a range of rows. */
    void sparseMultiplyAdd(SparseMatrix a, DenseMatrix b, DenseMatrix c, int fromRow, int toRow);

    /** Overwrites the stored entries in a range of rows with those of {@code left * right^T}. */
    void sample(DenseMatrix left, DenseMatrix right, SparseMatrix into, int fromRow, int toRow);

    double dot(double[] x, int xStart, double[] y, int yStart, int length);

    /** {@code y += scale * x}. */
    void addScaled(double scale, double[] x, int xStart, double[] y, int yStart, int length);

    /** {@code (x, y) = (cos * x + sin * y, cos * y - sin * x)}, for two ranges of one array. */
    void rotate(double cos, double sin, double[] data, int xStart, int yStart, int length);

    /**
     * One row of a lower triangle's part in both {@code A -= v w^T + w v^T} and then {@code image = A x}, in a single
     * pass. Rows must come in ascending order.
     */
    void updateAndMultiply(DenseMatrix a, int row, double[] v, double[] w, double[] x, double[] image);

    private static Kernels fastest() {
        // Without the optimizing compiler, every vector is an object on the heap.
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("emulated-client") || mode.contains("interpreted")) {
            return new ScalarKernels();
        }
        try {
            return Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unsupported) {
            return new ScalarKernels();
        }
    }
}
