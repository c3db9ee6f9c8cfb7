package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.DialectDetector;
import dev.coterie.formats.internal.table.RowReader;
import dev.coterie.formats.internal.table.RowSample;
import dev.coterie.formats.internal.tally.FileTally;
import dev.coterie.formats.internal.text.LineReader;
import dev.coterie.formats.internal.text.ReadingNotes;
import java.io.Reader;

/** Reads a table of pairs, having worked out from its first rows how it is laid out. */
public final class TableReader {
    private TableReader() {}

    public static void read(Reader text, TableOptions options, FileTally tally, ReadingNotes notes) {
        LineReader lines = new LineReader(text, notes);
        HeaderFinder headers = new HeaderFinder(options, notes);
        RowSample sample = new DialectDetector(options.dialect(), headers::isKnown, notes).sniff(lines);
        RowReader rows = new RowReader(lines, sample.dialect(), notes);
        if (sample.rows().isEmpty()) {
            rows.forEachAfter(0, row -> {
                if (!row.marked() && row.width() > 0) {
                    throw notes.refusal(row.line(), "no table starts near the top. Skip to it with --skip-lines");
                }
            });
            throw notes.refusal("there are no rows. Give a table with two items and a value in each row");
        }
        notes.fact(sample.dialect().word() + "-separated");
        MatrixShape matrix = new MatrixFinder(options, notes).find(sample);
        if (matrix != null) {
            new MatrixReader(matrix, sample, options, tally, notes).read(rows);
        } else {
            TableHead head = headers.find(sample);
            ColumnRoles columns = new ColumnPicker(head, options, notes).pick();
            new EdgeListReader(head, columns, sample, options, tally, notes).read(rows);
        }
    }
}
