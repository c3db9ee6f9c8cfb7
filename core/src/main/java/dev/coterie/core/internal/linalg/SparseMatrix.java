package dev.coterie.core.internal.linalg;

/** A matrix in compressed rows: row i holds the slots from {@code offsets[i]} up to {@code offsets[i + 1]}. */
public record SparseMatrix(int[] offsets, int[] columns, double[] values) {}
