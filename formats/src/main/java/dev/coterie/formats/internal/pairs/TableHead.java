package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.text.MessageText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The top of an edge list.
 *
 * @param header null if there is none
 * @param lastLine the last line above the data, or 0
 * @param width the number of columns
 * @param data the first rows of data
 */
record TableHead(@Nullable TableRow header, long lastLine, int width, List<TableRow> data) {
    /** How messages call a column: by its name, or else by its position. */
    String label(int column) {
        return "column " + title(column);
    }

    /** As {@link #label}, but a name stands alone. */
    String heading(int column) {
        return name(column).isEmpty() ? label(column) : title(column);
    }

    /** As the user would give it to a flag. */
    String title(int column) {
        return name(column).isEmpty() ? Integer.toString(column + 1) : MessageText.shortened(name(column));
    }

    /** Empty if the column has none. */
    String name(int column) {
        return header == null ? "" : header.cell(column);
    }
}
