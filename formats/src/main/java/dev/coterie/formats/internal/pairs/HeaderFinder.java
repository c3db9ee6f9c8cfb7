package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.HeaderNames;
import dev.coterie.formats.internal.table.HeaderNames.Rank;
import dev.coterie.formats.internal.table.MatrixCells;
import dev.coterie.formats.internal.table.RowSample;
import dev.coterie.formats.internal.table.TableRow;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.value.NumberParser;
import dev.coterie.formats.internal.value.VerdictParser;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells titles, the header and the first row of data apart. Taking data for a header loses a pair, and the reverse
 * invents one, so a first row that could be either is refused.
 */
final class HeaderFinder {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private final TableOptions options;
    private final ReadingNotes notes;

    HeaderFinder(TableOptions options, ReadingNotes notes) {
        this.options = options;
        this.notes = notes;
    }

    /** Whether a row names its items as the user said, or as headers usually do. */
    boolean isKnown(TableRow row) {
        List<String> wanted = options.names();
        if (!wanted.isEmpty()) {
            return wanted.stream()
                    .allMatch(name -> HeaderNames.firstOf(List.of(HeaderNames.normalize(name)), row) >= 0);
        }
        return row.width() > 1
                && (!row.hasValue() || VerdictParser.isNoun(row.cell(2)))
                && row.cells().stream().noneMatch(NumberParser::isNumber)
                && (namesItems(row) || (row.width() > 2 && namesValue(row)));
    }

    TableHead find(RowSample sample) {
        List<TableRow> rows = sample.rows();
        int width = sample.width();
        int first = Boolean.FALSE.equals(options.header()) ? 0 : skipTitles(rows, width);
        TableRow row = rows.get(first);
        List<TableRow> below = rows.subList(first + 1, rows.size()).stream()
                .filter(other -> !other.filled().equals(row.filled()) || row.hasValue())
                .toList();
        if (first > 0) {
            notes.fact("title on line " + rows.get(0).line());
        }
        boolean isHeader = options.header() != null ? options.header() : isHeader(row, below);
        if (isHeader) {
            return new TableHead(
                    row,
                    row.line(),
                    Math.max(row.width(), Math.min(width, row.cells().size())),
                    below);
        }
        if (first > 0) {
            notes.warn("line " + rows.get(0).line() + ", " + shown(rows.get(0))
                    + ", was taken for a title. If it is data, give --no-header");
        }
        long lastLine = first == 0 ? 0 : rows.get(first - 1).line();
        List<TableRow> data = rows.subList(first, rows.size());
        TableRow commented = options.header() == null ? commentedHeader(sample, row, width) : null;
        return new TableHead(commented, commented == null ? lastLine : commented.line(), width, data);
    }

    private int skipTitles(List<TableRow> rows, int width) {
        int deepest = Math.min(rows.size(), HeaderNames.DEEPEST);
        for (int index = 0; index < deepest; index++) {
            TableRow row = rows.get(index);
            if (isKnown(row)) {
                boolean sure = namesValue(row) || !options.names().isEmpty();
                boolean firstOfItsWidth = rows.stream().limit(index).allMatch(above -> above.width() != row.width());
                if (sure || (firstOfItsWidth && row.width() >= width)) {
                    return index;
                }
            } else if (row.hasValue() && row.width() == width) {
                break;
            }
        }
        for (int index = 0; index < deepest; index++) {
            TableRow row = rows.get(index);
            boolean shortRow = row.width() > 1 && resemblesData(row, rows.subList(index + 1, rows.size()));
            if (row.width() == width || row.hasValue() || shortRow) {
                return index;
            }
        }
        return 0;
    }

    private boolean isHeader(TableRow row, List<TableRow> below) {
        if (!options.names().isEmpty()) {
            return isKnown(row);
        }
        boolean nounAbove = VerdictParser.isNoun(row.cell(2));
        boolean nounsBelow = below.stream().anyMatch(other -> VerdictParser.isNoun(other.cell(2)));
        if (row.hasValue() && !nounAbove) {
            // A data frame with no column names is saved with this header.
            return row.filled().equals(List.of("0", "1", "2")) && differsInForm(row, below);
        } else if (namesValue(row) && !nounAbove && row.width() > 2) {
            return true;
        } else if (row.cells().stream().anyMatch(NumberParser::isNumber)) {
            return false;
        } else if (nounAbove && !nounsBelow && !below.isEmpty()) {
            return namesValue(row) || namesItems(row);
        }
        boolean likeData = resemblesData(row, below);
        boolean likeHeader = namesItems(row)
                || (!likeData && (differsInForm(row, below) || (!nounAbove && hasValuesBelow(row, below))));
        if (likeHeader ? likeData : !(likeData || nounAbove || below.isEmpty())) {
            throw notes.refusal(row.line(), shown(row) + " could be a header or data. Give --header or --no-header");
        }
        return likeHeader;
    }

    /** SNAP and NumPy put the header in the last comment. */
    private @Nullable TableRow commentedHeader(RowSample sample, TableRow firstData, int width) {
        return sample.comments().stream()
                .filter(comment -> comment.line() < firstData.line())
                .reduce((earlier, later) -> later)
                .map(comment -> comment.unmarked(sample.dialect()))
                .filter(comment -> comment.width() == width && isKnown(comment) && !comment.hasValue())
                .orElse(null);
    }

    private static boolean namesItems(TableRow row) {
        return HeaderNames.twins(row).stream()
                .anyMatch(twins -> twins.rank() != Rank.ANY_TWINS
                        || row.cell(twins.left()).toLowerCase(Locale.ROOT).endsWith("_l"));
    }

    private static boolean namesValue(TableRow row) {
        return row.cells().stream().anyMatch(cell -> HeaderNames.valueKind(cell) != null);
    }

    /** Whether one of the first two cells comes again as an item, or both are numbered like the items below. */
    private static boolean resemblesData(TableRow row, List<TableRow> below) {
        Set<String> items = items(below).collect(Collectors.toSet());
        Set<String> forms = items.stream().map(HeaderFinder::form).collect(Collectors.toSet());
        return items(List.of(row)).anyMatch(items::contains)
                || items(List.of(row)).allMatch(cell -> hasDigits(cell) && forms.contains(form(cell)));
    }

    /** Whether the items below are all numbered in a way that the first two cells are not. */
    private static boolean differsInForm(TableRow row, List<TableRow> below) {
        Set<String> forms = items(below).map(HeaderFinder::form).collect(Collectors.toSet());
        boolean numbersAbove = items(List.of(row)).allMatch(NumberParser::isNumber);
        return !forms.isEmpty()
                && (numbersAbove
                        ? items(below).noneMatch(NumberParser::isNumber)
                        : items(below).allMatch(HeaderFinder::hasDigits)
                                && items(List.of(row)).noneMatch(cell -> forms.contains(form(cell))));
    }

    /** Whether some column has a word on top, and values below. A row with no such word just lacks its value. */
    private static boolean hasValuesBelow(TableRow row, List<TableRow> below) {
        return IntStream.range(2, row.width())
                .filter(column -> !MatrixCells.fits(row.cell(column)))
                .anyMatch(column -> below.stream().anyMatch(other -> VerdictParser.isValue(other.cell(column))));
    }

    private static Stream<String> items(List<TableRow> rows) {
        return rows.stream().flatMap(row -> Stream.of(row.cell(0), row.cell(1))).filter(cell -> !cell.isEmpty());
    }

    private static boolean hasDigits(String cell) {
        return DIGITS.matcher(cell).find();
    }

    private static String form(String cell) {
        return DIGITS.matcher(cell).replaceAll("9");
    }

    private static String shown(TableRow row) {
        return MessageText.quoted(String.join(" ", row.filled()));
    }
}
