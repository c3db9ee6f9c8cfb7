package dev.coterie.formats.internal.pairs;

/** How a table holds its pairs. */
public enum TableLayout {
    /** One row for each observation. */
    LIST,
    /** A square matrix in which a pair's two cells are one observation. */
    MATRIX,
    /** A square matrix in which a pair's two cells add up. */
    DIRECTED_MATRIX
}
