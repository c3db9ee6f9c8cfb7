package dev.coterie.formats.internal.pairs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frame around a matrix's cells.
 *
 * @param lastLine the last line above the first row of cells, or 0
 * @param columnIds null if the columns have no names
 * @param labelled whether each row starts with its item
 */
record MatrixShape(long lastLine, @Nullable List<String> columnIds, boolean labelled) {}
