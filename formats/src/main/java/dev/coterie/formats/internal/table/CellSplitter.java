package dev.coterie.formats.internal.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.Padding;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one row's text into cells with FastCSV. The parser is handed a row at a time, and a request for more shows that
 * a quote is still open. On a whole stream, one stray quote would swallow the rest of the file without a word.
 */
final class CellSplitter {
    private static final char NO_QUOTE = '\uFFFF';

    private final Dialect dialect;
    private final OneRow input = new OneRow();
    private Iterator<List<String>> parser;

    CellSplitter(Dialect dialect) {
        this.dialect = dialect;
        this.parser = newParser();
    }

    /** The cells, trimmed unless quoted, or null if the text ends inside quotes. */
    @Nullable
    List<String> split(String text) {
        input.offer(dialect.isSpaces() ? spaced(text) : text);
        try {
            List<String> cells = parser.next();
            if (!input.overrun) {
                return cells;
            }
            parser = newParser();
            return null;
        } catch (CsvParseException e) {
            parser = newParser();
            throw new BadRowException("text follows a closing quote in " + MessageText.quoted(text)
                    + ". Double the quotes inside a quoted cell, or give --no-quotes if quotes are part of the ids");
        }
    }

    private Iterator<List<String>> newParser() {
        return CsvReader.builder()
                .fieldSeparator(dialect.delimiter())
                .quoteCharacter(dialect.quotes() ? '"' : NO_QUOTE)
                .trimWhitespacesAroundQuotes(true)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(new Cells(dialect.isSpaces()), input)
                .iterator();
    }

    /** Turns the tabs outside quotes into spaces. */
    private String spaced(String text) {
        char[] characters = text.toCharArray();
        boolean quoted = false;
        for (int i = 0; i < characters.length; i++) {
            quoted ^= characters[i] == '"' && dialect.quotes();
            if (characters[i] == '\t' && !quoted) {
                characters[i] = ' ';
            }
        }
        return new String(characters);
    }

    private static final class OneRow extends Reader {
        private String text = "";
        private int position;
        private boolean overrun;

        void offer(String row) {
            text = row + "\n";
            position = 0;
            overrun = false;
        }

        @Override
        public int read(char[] buffer, int offset, int length) {
            int count = Math.min(length, text.length() - position);
            text.getChars(position, position + count, buffer, offset);
            overrun = position == text.length();
            position += count;
            return overrun ? -1 : count;
        }

        @Override
        public void close() {}
    }

    private static final class Cells extends AbstractBaseCsvCallbackHandler<List<String>> {
        private final boolean spaces;
        private List<String> cells = new ArrayList<>();
        private boolean inComment;

        Cells(boolean spaces) {
            this.spaces = spaces;
        }

        @Override
        protected void handleBegin(long line) {
            cells = new ArrayList<>(4);
            inComment = false;
        }

        @Override
        protected void handleField(int column, char[] buffer, int offset, int length, boolean quoted) {
            String text = length == 0 ? "" : new String(buffer, offset, length);
            String cell = quoted ? text : Padding.strip(text);
            if (spaces && !quoted) {
                // A lone # after the two items starts a comment, unless the whole line is one.
                inComment |= cell.equals("#") && cells.size() >= 2;
                if (cell.isEmpty()) {
                    return;
                }
            }
            if (!inComment) {
                cells.add(cell);
            }
        }

        @Override
        protected List<String> buildRecord() {
            return cells;
        }
    }
}
