package dev.coterie.formats.internal.output;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Writes the {@code item,cluster} table, a row at a time. */
public interface ClustersWriter {
    /** The confidence is given in all rows of a table that has that column, and in none of another. */
    void write(String item, String cluster, @Nullable Double confidence) throws IOException;

    default void write(String item, String cluster) throws IOException {
        write(item, cluster, null);
    }

    /** Ends the table and flushes it, leaving the stream open. */
    void finish() throws IOException;

    /** With {@code spreadsheetSafe}, an apostrophe goes before ids that a spreadsheet would run as formulas. */
    static ClustersWriter csv(Writer out, boolean spreadsheetSafe) {
        return csv(out, spreadsheetSafe, false);
    }

    static ClustersWriter csv(Writer out, boolean spreadsheetSafe, boolean withConfidence) {
        CsvOutput csv = new CsvOutput(out, spreadsheetSafe);
        csv.row(withConfidence ? new String[] {"item", "cluster", "confidence"} : new String[] {"item", "cluster"});
        return new ClustersWriter() {
            @Override
            public void write(String item, String cluster, @Nullable Double confidence) {
                if (confidence == null) {
                    csv.row(csv.text(item), csv.text(cluster));
                } else {
                    csv.row(csv.text(item), csv.text(cluster), confidence.toString());
                }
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
            public void write(String item, String cluster, @Nullable Double confidence) throws IOException {
                out.write(empty ? "[\n{\"item\":\"" : ",\n{\"item\":\"");
                out.write(JsonStringEncoder.getInstance().quoteAsString(item));
                out.write("\",\"cluster\":\"");
                out.write(JsonStringEncoder.getInstance().quoteAsString(cluster));
                out.write(confidence == null ? "\"}" : "\",\"confidence\":" + confidence + "}");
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
