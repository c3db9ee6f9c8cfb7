package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.HeaderNames;
import dev.coterie.formats.internal.table.MatrixCells;
import dev.coterie.formats.internal.table.RowSample;
import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.value.NumberParser;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells a square matrix from an edge list. Names along both sides settle it. Without them the cells must: verdicts and
 * probabilities do not look like ids, and neither does a large symmetric block. A small square of other numbers that
 * happens to be symmetric could be either, and is refused.
 */
final class MatrixFinder {
    private final TableOptions options;
    private final boolean stated;
    private final ReadingNotes notes;

    MatrixFinder(TableOptions options, ReadingNotes notes) {
        this.options = options;
        this.stated = options.layout() != null;
        this.notes = notes;
    }

    /** Null for an edge list. */
    @Nullable
    MatrixShape find(RowSample sample) {
        if (options.layout() == TableLayout.LIST
                || (!stated && !options.columns().isEmpty())) {
            return null;
        }
        int length = RowSample.commonest(
                sample.rows().stream().map(row -> row.cells().size()));
        List<TableRow> rows =
                sample.rows().stream().dropWhile(row -> isTitle(row, length)).toList();
        if (rows.isEmpty()) {
            return null;
        }
        TableRow top = rows.get(0);
        List<TableRow> below = rows.subList(1, rows.size());
        boolean header = Objects.requireNonNullElse(options.header(), !fitsAfterFirst(top));
        List<String> ids = Boolean.FALSE.equals(options.header()) ? null : columnIds(top, below);
        if (ids != null) {
            return new MatrixShape(top.line(), ids, true);
        }
        List<TableRow> body = header ? below : rows;
        boolean labelled = mostly(body, row -> !MatrixCells.fits(row.cell(0)));
        if (!stated && !isSquareBlock(top, header, body, labelled ? 1 : 0, sample.whole())) {
            return null;
        }
        int titles = sample.rows().size() - rows.size();
        long aboveTop = titles == 0 ? 0 : sample.rows().get(titles - 1).line();
        List<String> names = top.filled().subList(labelled ? Math.min(1, top.width()) : 0, top.width());
        return header ? new MatrixShape(top.line(), names, labelled) : new MatrixShape(aboveTop, null, labelled);
    }

    private static boolean isTitle(TableRow row, int length) {
        return !MatrixCells.fits(row.cell(0))
                && (row.width() == 1 || (Math.abs(row.cells().size() - length) > 1 && !fitsAfterFirst(row)));
    }

    /** The items along the top, if the same ones run down the side. */
    private @Nullable List<String> columnIds(TableRow top, List<TableRow> below) {
        Set<String> labels = below.stream().map(row -> row.cell(0)).collect(Collectors.toSet());
        boolean blankCorner = top.cell(0).isEmpty();
        boolean corner = blankCorner || !labels.contains(top.cell(0));
        List<String> ids = top.filled().subList(corner ? 1 : 0, top.width());
        Set<String> distinct = new HashSet<>(ids);
        if (ids.size() < 2
                || below.isEmpty()
                || distinct.contains("")
                || !mostly(below, MatrixFinder::fitsAfterFirst)) {
            return null;
        }
        if (ids.stream().allMatch(MatrixCells::fits)) {
            if (!areNumberedColumns(top, ids, below)) {
                return null;
            }
        } else if (namesValue(top) && !labels.containsAll(ids)) {
            return null;
        } else if (blankCorner && ids.size() > 3 && HeaderNames.twins(top).isEmpty()) {
            // Names down the side that differ from those on top are an error in a matrix, not a sign of a list.
            return ids;
        }
        boolean aboutDistinct = labels.size() * 5 >= below.size() * 4;
        return aboutDistinct
                        && (blankCorner || labels.size() > 1)
                        && mostly(below, row -> distinct.contains(row.cell(0)))
                ? ids
                : null;
    }

    /** Numbers along the top are a first row of data, unless they are distinct and the corner shows a frame. */
    private static boolean areNumberedColumns(TableRow top, List<String> ids, List<TableRow> below) {
        if (new HashSet<>(ids).size() < ids.size() || ids.equals(List.of("1", "0"))) {
            return false;
        } else if (ids.size() == top.width()) {
            return top.cells().size() == ids.size()
                    && mostly(below, row -> row.cells().size() == ids.size() + 1);
        }
        return top.cell(0).isEmpty() || (ids.size() > 2 && !MatrixCells.fits(top.cell(0)));
    }

    private boolean isSquareBlock(TableRow top, boolean header, List<TableRow> body, int first, boolean whole) {
        int size = body.stream().mapToInt(TableRow::width).max().orElse(0) - first;
        if (size < 3 || (header && (first == 1 || namesValue(top))) || !mostly(body, MatrixFinder::fitsAfterFirst)) {
            return false;
        }
        boolean square = whole ? body.size() == size : body.size() <= size;
        boolean symmetric = square && isSymmetric(body, first);
        boolean unlikeIds = body.stream()
                .flatMap(row -> row.cells().stream().skip(first))
                .noneMatch(cell -> Math.abs(NumberParser.guess(cell)) > 1);
        if ((unlikeIds && (symmetric || (size > 3 && body.size() > 2))) || (symmetric && size > 4)) {
            return true;
        } else if (symmetric || (square && (unlikeIds || size > 4))) {
            throw notes.refusal(
                    top.line(),
                    "these " + MessageText.count(body.size(), "row") + " of " + size
                            + " numbers could be a matrix or a list"
                            + " of pairs. Give --layout matrix or --layout list");
        }
        return false;
    }

    private static boolean isSymmetric(List<TableRow> body, int first) {
        for (int row = 0; row < body.size(); row++) {
            for (int column = 0; column < row; column++) {
                double lower = NumberParser.guess(body.get(row).cell(first + column));
                double upper = NumberParser.guess(body.get(column).cell(first + row));
                if (!Double.isNaN(lower + upper) && !MatrixReader.agree(lower, upper)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean namesValue(TableRow row) {
        return row.cells().stream().skip(1).anyMatch(cell -> HeaderNames.valueKind(cell) != null);
    }

    private static boolean fitsAfterFirst(TableRow row) {
        return row.cells().stream().skip(1).allMatch(MatrixCells::fits);
    }

    /** A few bad rows should be reported as such, and not change how the whole file is read. */
    private static boolean mostly(List<TableRow> rows, Predicate<TableRow> test) {
        return rows.stream().filter(test).count() * 3 > rows.size() * 2L - (rows.size() > 2 ? 1 : 0);
    }
}
