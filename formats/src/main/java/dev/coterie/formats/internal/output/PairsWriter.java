package dev.coterie.formats.internal.output;

import dev.coterie.formats.internal.text.MessageText;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** Writes evidence as a CSV table that reads back, with no flags, as exactly the same graph. */
public final class PairsWriter {
    private static final String[] HEADER = {"a", "b", "weight", "observer", "constraint"};

    private final CsvOutput csv;
    private final int columns;

    private PairsWriter(Writer out, boolean spreadsheetSafe, int columns) {
        this.csv = new CsvOutput(out, spreadsheetSafe);
        this.columns = columns;
        row(HEADER);
    }

    /** {@code a,b,weight}, for votes alone. */
    public static PairsWriter weights(Writer out) {
        return new PairsWriter(out, false, 3);
    }

    /** {@code a,b,weight,observer,constraint}. */
    public static PairsWriter full(Writer out, boolean spreadsheetSafe) {
        return new PairsWriter(out, spreadsheetSafe, HEADER.length);
    }

    /** An item that may have no pair: a self pair, which keeps the table regular for other programs. */
    public void item(String id) {
        row(csv.text(id), csv.text(id), "0", "", "");
    }

    /** The observer is empty for the unnamed one. */
    public void vote(String a, String b, double weight, String observer) {
        if (weight == 0) {
            // It says only that the items exist, and a 0 among 1s would be read as dissimilar.
            item(a);
            item(b);
        } else {
            row(csv.text(a), csv.text(b), MessageText.number(weight), csv.text(observer), "");
        }
    }

    public void constraint(String a, String b, boolean mustLink, String observer) {
        if (columns < HEADER.length) {
            throw new IllegalStateException("A table of weights has no column for constraints");
        }
        row(csv.text(a), csv.text(b), "", csv.text(observer), mustLink ? "must-link" : "cannot-link");
    }

    /** Flushes the table, leaving the stream open. */
    public void finish() throws IOException {
        csv.flush();
    }

    private void row(String... cells) {
        csv.row(Arrays.copyOf(cells, columns));
    }
}
