package dev.coterie.formats.internal.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;

/** Writes the {@code item,cluster} table, a row at a time. */
public interface ClustersWriter {
    void write(String item, String cluster) throws IOException;

    /** Ends the table and flushes it, leaving the stream open. */
    void finish() throws IOException;

    /** With {@code spreadsheetSafe}, an apostrophe goes before ids that a spreadsheet would run as formulas. */
    static ClustersWriter csv(Writer out, boolean spreadsheetSafe) {
        CsvOutput csv = new CsvOutput(out, spreadsheetSafe);
        csv.row("item", "cluster");
        return new ClustersWriter() {
            @Override
            public void write(String item, String cluster) {
                csv.row(csv.text(item), csv.text(cluster));
            }

            @Override
            public void finish() throws IOException {
                csv.flush();
            }
        };
    }

    /** An array of {@code {"item":…,"cluster":…}}, one to a line. */
    static ClustersWriter json(Writer out) {
        return new ClustersWriter() {
            private boolean empty = true;

            @Override
            public void write(String item, String cluster) throws IOException {
                out.write(empty ? "[\n{\"item\":\"" : ",\n{\"item\":\"");
                out.write(JsonStringEncoder.getInstance().quoteAsString(item));
                out.write("\",\"cluster\":\"");
                out.write(JsonStringEncoder.getInstance().quoteAsString(cluster));
                out.write("\"}");
                empty = false;
            }

            @Override
            public void finish() throws IOException {
                out.write(empty ? "[]\n" : "\n]\n");
                out.flush();
            }
        };
    }
}
