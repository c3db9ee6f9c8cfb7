package dev.coterie.formats.internal.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.coterie.formats.internal.text.Padding;
import java.io.IOException;
import java.io.Writer;

/** RFC 4180 rows with LF endings, quoted wherever the reader would otherwise trim or reinterpret a cell. */
final class CsvOutput {
    private static final String FORMULA_STARTS = "=+-@\t\r\n＝＋－＠";

    private static final QuoteStrategy QUOTES = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return Padding.is(value.charAt(0))
                    || Padding.is(value.charAt(value.length() - 1))
                    || value.charAt(0) == '#'
                    || value.charAt(0) == '%'
                    || value.indexOf(';') >= 0
                    || value.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter csv;
    private final boolean spreadsheetSafe;

    CsvOutput(Writer out, boolean spreadsheetSafe) {
        this.csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QUOTES)
                .build(out);
        this.spreadsheetSafe = spreadsheetSafe;
    }

    /** Users' text, behind an apostrophe if that was asked for and a spreadsheet would run it. */
    String text(String value) {
        if (!spreadsheetSafe || value.isEmpty()) {
            return value;
        }
        String bare = value.stripLeading();
        boolean formula = FORMULA_STARTS.indexOf(value.charAt(0)) >= 0
                || (!bare.isEmpty() && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0);
        return formula ? "'" + value : value;
    }

    void row(String... cells) {
        csv.writeRecord(cells);
    }

    void flush() throws IOException {
        csv.flush();
    }
}
