package dev.coterie.formats.internal.table;

import dev.coterie.formats.internal.text.Padding;
import dev.coterie.formats.internal.value.VerdictParser;
import java.util.ArrayList;
import java.util.List;

/**
 * One row of a table.
 *
 * @param line where it starts
 * @param marked whether it starts like a comment, with an unquoted # or %
 */
public record TableRow(long line, List<String> cells, boolean marked) {
    /** Empty beyond the row's end. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is filled. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public List<String> filled() {
        return cells.subList(0, width());
    }

    /** Whether the third cell is a value, as in most edge lists. */
    public boolean hasValue() {
        return VerdictParser.isValue(cell(2));
    }

    /** Whether the row starts like a comment, but with no space after the mark, as an id such as #java does. */
    public boolean mayHoldMarkedId() {
        return marked && cell(0).length() > 1 && !Padding.is(cell(0).charAt(1));
    }

    /** The row without its comment mark. */
    public TableRow unmarked(Dialect dialect) {
        List<String> bare = new ArrayList<>(cells);
        bare.set(0, Padding.strip(cell(0).replaceFirst("^.[#%]*", "")));
        if (bare.get(0).isEmpty() && (dialect.isSpaces() || dialect.delimiter() == '\t')) {
            bare.remove(0);
        }
        return new TableRow(line, bare, false);
    }
}
