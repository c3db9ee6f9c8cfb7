package dev.coterie.core.internal.linalg;

/** A symmetric matrix that is known by its products. */
public interface SymmetricOperator {
    /** {@code image = A * block}. */
    void apply(Matrix block, Matrix image);

    /** At least the lower triangle, for a matrix that is small enough to decompose whole. Read only. */
    default Matrix dense(int size) {
        Matrix identity = Matrix.zeros(size, size);
        for (int i = 0; i < size; i++) {
            identity.set(i, i, 1);
        }
        Matrix entries = Matrix.zeros(size, size);
        apply(identity, entries);
        return entries;
    }
}
