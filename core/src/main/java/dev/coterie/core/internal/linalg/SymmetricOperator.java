package dev.coterie.core.internal.linalg;

/** A symmetric matrix that is known by its products. */
public interface SymmetricOperator {
    /** {@code image = A * block}. */
    void apply(DenseMatrix block, DenseMatrix image);

    /** At least the lower triangle, for a matrix that is small enough to decompose whole. Read only. */
    default DenseMatrix dense(int size) {
        DenseMatrix identity = DenseMatrix.zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity.set(i, i, 1);
        }
        DenseMatrix entries = DenseMatrix.zeros(size, size);
        apply(identity, entries);
        return entries;
    }
}
