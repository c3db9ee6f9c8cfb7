package dev.coterie.formats.internal.table;

import dev.coterie.formats.internal.value.VerdictParser;
import java.util.Set;

/** The cells that a matrix may hold. */
public final class MatrixCells {
    private static final Set<String> UNOBSERVED = Set.of("", "?", "NA", "NaN", "nan", "N/A", "n/a", "#N/A");

    private MatrixCells() {}

    public static boolean isUnobserved(String cell) {
        return UNOBSERVED.contains(cell);
    }

    public static boolean fits(String cell) {
        return isUnobserved(cell) || VerdictParser.isValue(cell);
    }
}
