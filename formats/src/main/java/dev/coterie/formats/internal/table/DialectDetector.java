package dev.coterie.formats.internal.table;

import dev.coterie.formats.internal.text.Line;
import dev.coterie.formats.internal.text.LineReader;
import dev.coterie.formats.internal.text.ReadingNotes;
import dev.coterie.formats.internal.value.NumberParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds a table's delimiter. Each candidate is graded on the first rows: it shows the first known header; or it puts values in
 * the third column; or it merely splits the rows. The best grade wins, and among equals the character that is least
 * likely to stand inside a cell. Two that both give values are refused, unless decimal commas explain the second.
 */
public final class DialectDetector {
    private enum Grade {
        NOTHING,
        SPLITS,
        VALUES,
        HEADER
    }

    private static final long NOWHERE = Long.MAX_VALUE;
    private static final int SAMPLE_LINES = 300;
    private static final int SAMPLE_CHARACTERS = 1 << 18;
    private static final String CANDIDATES = "\t;|, ";
    private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?\\1*", Pattern.CASE_INSENSITIVE);
    private static final Pattern DELIMITERS = Pattern.compile("[,;|]");

    private final DialectOptions options;
    private final Predicate<TableRow> isHeader;
    private final ReadingNotes notes;

    public DialectDetector(DialectOptions options, Predicate<TableRow> isHeader, ReadingNotes notes) {
        this.options = options;
        this.isHeader = isHeader;
        this.notes = notes;
    }

    /** Consumes only lines that cannot be rows. */
    public RowSample sniff(LineReader lines) {
        for (int skipped = 0; skipped < options.skipLines() && lines.next() != null; ) {
            skipped++;
        }
        Character delimiter = options.delimiter();
        List<Line> head = lines.peek(SAMPLE_LINES, SAMPLE_CHARACTERS);
        Matcher hint = EXCEL_HINT.matcher(head.isEmpty() ? "" : head.get(0).text());
        if (hint.matches() && !hint.group(1).equals("\"")) {
            delimiter = Objects.requireNonNullElse(delimiter, hint.group(1).charAt(0));
            lines.next();
        }
        head = skipLongPreamble(lines);
        if (delimiter != null) {
            return sample(head, lines.allSeen(), delimiter);
        }
        List<RowSample> samples = new ArrayList<>();
        for (int i = 0; i < CANDIDATES.length(); i++) {
            samples.add(sample(head, lines.allSeen(), CANDIDATES.charAt(i)));
        }
        return choose(samples);
    }

    /** Keeps the sample from being all comments, and keeps the last of them, which may be the header. */
    private List<Line> skipLongPreamble(LineReader lines) {
        String marks = options.with(',').commentMarks();
        Predicate<Line> isPreamble = line -> line.isBlank()
                || (marks.indexOf(line.text().charAt(0)) >= 0
                        && (options.comment() != null || !line.text().matches("(?s).[\\p{L}\\p{N}].*")));
        while (true) {
            List<Line> head = lines.peek(SAMPLE_LINES, SAMPLE_CHARACTERS);
            long preamble = head.stream().takeWhile(isPreamble).count();
            if (preamble < Math.max(2, head.size() / 2) || lines.allSeen()) {
                return lines.peek(3, Integer.MAX_VALUE);
            }
            for (int line = 1; line < preamble; line++) {
                lines.next();
            }
        }
    }

    private RowSample sample(List<Line> head, boolean whole, char delimiter) {
        return RowSample.of(head, whole, options.with(delimiter), options.comment() == null);
    }

    private RowSample choose(List<RowSample> samples) {
        long firstHeaderLine =
                samples.stream().mapToLong(this::headerLine).min().orElse(NOWHERE);
        List<Grade> grades =
                samples.stream().map(sample -> grade(sample, firstHeaderLine)).toList();
        Grade top = Collections.max(grades);
        RowSample tabs = samples.get(0);
        RowSample spaces = samples.get(samples.size() - 1);
        RowSample best = samples.get(top == Grade.NOTHING ? CANDIDATES.indexOf(',') : grades.indexOf(top));
        if (best.dialect().delimiter() == '\t') {
            // Tabs and spaces that line columns up leave ragged rows when cut at each tab.
            boolean aligned = isRegular(spaces) && spaces.count(TableRow::hasValue) > tabs.count(TableRow::hasValue);
            return aligned && spaces.width() <= Math.max(3, tabs.width()) ? spaces : tabs;
        }
        for (int rival = 0; top == Grade.VALUES && rival < samples.size(); rival++) {
            if (rival != grades.indexOf(top) && isRival(samples.get(rival), grades.get(rival), best)) {
                RowSample other = samples.get(rival);
                throw notes.refusal(
                        best.rows().get(0).line(),
                        "the cells could be separated by " + best.dialect().word() + " or by "
                                + other.dialect().word() + ". Say which with --delimiter");
            }
        }
        return best;
    }

    private static boolean isRival(RowSample other, Grade grade, RowSample best) {
        if (other.dialect().delimiter() == '\t') {
            return best.dialect().isSpaces() && isRegular(other) && other.width() > 1;
        }
        boolean decimalCommas = other.dialect().delimiter() == ','
                && best.rows().stream()
                        .filter(TableRow::hasValue)
                        .flatMap(row -> row.cells().stream())
                        .allMatch(cell -> cell.indexOf(',') < 0 || NumberParser.isNumber(cell));
        return grade == Grade.VALUES && !decimalCommas;
    }

    private static boolean isRegular(RowSample sample) {
        int width = sample.width();
        return sample.rows().stream().dropWhile(row -> row.width() != width).allMatch(row -> row.width() == width);
    }

    /** Where a known header stands above rows that the dialect splits too, or {@link #NOWHERE}. */
    private long headerLine(RowSample sample) {
        List<TableRow> rows = sample.rows();
        for (int index = 0; index < Math.min(rows.size(), HeaderNames.DEEPEST); index++) {
            TableRow row = rows.get(index);
            if (isHeader.test(row)) {
                List<TableRow> below = rows.subList(index + 1, rows.size());
                // Any title splits at spaces, so there a header must also be as wide as the table.
                boolean fits = sample.dialect().isSpaces()
                        ? row.width() == sample.width()
                        : below.isEmpty() || below.stream().anyMatch(other -> other.width() > 1);
                if (fits) {
                    return row.line();
                }
            } else if (row.hasValue()) {
                break;
            }
        }
        return NOWHERE;
    }

    private Grade grade(RowSample sample, long firstHeaderLine) {
        if (firstHeaderLine != NOWHERE && headerLine(sample) == firstHeaderLine) {
            return Grade.HEADER;
        }
        boolean spaces = sample.dialect().isSpaces();
        long valued = sample.count(row -> (row.hasValue() || isMatrixRow(row))
                && !(spaces && DELIMITERS.matcher(row.cell(0) + row.cell(1)).find()));
        if (valued > 0 && valued * 3 >= sample.rows().size()) {
            return Grade.VALUES;
        }
        long split = sample.count(row -> row.cells().size() > 1);
        return split > 0 && split * 2 >= sample.rows().size() ? Grade.SPLITS : Grade.NOTHING;
    }

    private static boolean isMatrixRow(TableRow row) {
        return row.cells().size() > 2 && row.cells().stream().skip(1).allMatch(MatrixCells::fits);
    }
}
