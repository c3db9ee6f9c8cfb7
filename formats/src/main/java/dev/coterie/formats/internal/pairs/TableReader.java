package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.Rows;
import dev.coterie.formats.internal.table.Sample;
import dev.coterie.formats.internal.table.Sniffer;
import dev.coterie.formats.internal.tally.FileTally;
import dev.coterie.formats.internal.text.Lines;
import dev.coterie.formats.internal.text.Notes;
import java.io.Reader;

/** Reads a table of pairs, having worked out from its first rows how it is laid out. */
public final class TableReader {
    private TableReader() {}

    public static void read(Reader text, TableOptions options, FileTally tally, Notes notes) {
        Lines lines = new Lines(text, notes);
        HeaderFinder headers = new HeaderFinder(options, notes);
        Sample sample = new Sniffer(options.dialect(), headers::isKnown, notes).sniff(lines);
        Rows rows = new Rows(lines, sample.dialect(), notes);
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
            Head head = headers.find(sample);
            Columns columns = new ColumnPicker(head, options, notes).pick();
            new EdgeListReader(head, columns, sample, options, tally, notes).read(rows);
        }
    }
}
