package dev.coterie.formats.internal.table;

import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.Line;
import dev.coterie.formats.internal.text.LineReader;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.Padding;
import dev.coterie.formats.internal.text.ReadingNotes;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** The rows of a table, without its blank lines. A quoted cell may span lines. */
public final class RowReader {
    public static final int MOST_LINES = 1000;

    private final LineReader lines;
    private final Dialect dialect;
    private final CellSplitter splitter;
    private final ReadingNotes notes;

    public RowReader(LineReader lines, Dialect dialect, ReadingNotes notes) {
        this.lines = lines;
        this.dialect = dialect;
        this.splitter = new CellSplitter(dialect);
        this.notes = notes;
    }

    /** Hands on each row below a line. A {@link BadRowException} from the action makes it a bad row. */
    public void forEachAfter(long lastSkippedLine, Consumer<TableRow> action) {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            if (line.number() <= lastSkippedLine || line.isBlank()) {
                continue;
            }
            try {
                action.accept(read(line));
            } catch (BadRowException e) {
                notes.badRow(line.number(), e.getMessage());
            }
        }
    }

    private TableRow read(Line line) {
        // Joining files leaves a byte-order mark at the start of a line.
        String text = line.text().charAt(0) == '\uFEFF' ? line.text().substring(1) : line.text();
        if (isMarked(text)) {
            return new TableRow(line.number(), splitComment(text), true);
        }
        List<String> cells = splitter.split(text);
        return new TableRow(line.number(), cells != null ? cells : readOn(line), false);
    }

    private boolean isMarked(String text) {
        int start = 0;
        while (start < text.length() && text.charAt(start) != dialect.delimiter() && Padding.is(text.charAt(start))) {
            start++;
        }
        String rest = dialect.isSpaces() ? Padding.strip(text) : text.substring(start);
        return !rest.isEmpty() && dialect.commentMarks().indexOf(rest.charAt(0)) >= 0;
    }

    /** Quotes in a comment need not pair up. */
    private List<String> splitComment(String text) {
        try {
            return Objects.requireNonNullElse(splitter.split(text), List.of(Padding.strip(text)));
        } catch (BadRowException e) {
            return List.of(Padding.strip(text));
        }
    }

    /** A failure here cannot be skipped as one bad row: it has taken other rows with it. */
    private List<String> readOn(Line first) {
        StringBuilder text = new StringBuilder(first.text()).append(first.ending());
        Line line;
        while (text.length() <= LineReader.LONGEST
                && (line = lines.next()) != null
                && line.number() - first.number() < MOST_LINES) {
            text.append(line.text());
            try {
                List<String> cells = line.text().indexOf('"') < 0 ? null : splitter.split(text.toString());
                if (cells != null) {
                    return cells;
                }
            } catch (BadRowException e) {
                break;
            }
            text.append(line.ending());
        }
        throw notes.refusal(
                first.number(),
                "a quote opens in " + MessageText.quoted(first.text())
                        + " and is not closed. Close it, or give --no-quotes" + " if quotes are part of the ids");
    }
}
