package dev.coterie.formats.internal;

import dev.coterie.formats.internal.pairs.TableLayout;
import dev.coterie.formats.internal.pairs.TableOptions;
import dev.coterie.formats.internal.table.DialectOptions;
import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.Padding;
import dev.coterie.formats.internal.value.NumberParser;
import dev.coterie.formats.internal.value.ValueKind;
import dev.coterie.formats.internal.value.ValueOptions;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.NameRules;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file, where it does not speak for itself.
 *
 * @param graph the graph to read, and that of rows which name none; null for all
 * @param encoding null to go by the file
 * @param limit the most items and votes to hold
 */
public record ReadOptions(
        @Nullable String graph, @Nullable Charset encoding, boolean skipBadRows, long limit, TableOptions table) {
    public static ReadOptions defaults() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    public ReadOptions withGraph(@Nullable String name) {
        return new ReadOptions(checkedGraph(name), encoding, skipBadRows, limit, table);
    }

    private static @Nullable String checkedGraph(@Nullable String name) {
        try {
            return name == null ? null : NameRules.graph(name);
        } catch (InvalidObservationException e) {
            throw new BadInputException(e.getMessage());
        }
    }

    /**
     * Takes each option as the user typed it for the flag of the same name, or null if it was not given. A value that
     * makes no sense is a {@link BadInputException}.
     */
    public static final class Builder {
        private static final Map<String, Character> DELIMITERS = Map.of(
                "comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "pipe", '|', "whitespace", ' ', "space", ' ');
        private static final Map<String, Character> DECIMAL_MARKS =
                Map.of("comma", ',', ",", ',', "point", '.', ".", '.');
        private static final Map<String, TableLayout> LAYOUTS = Map.of(
                "list", TableLayout.LIST, "matrix", TableLayout.MATRIX, "directed-matrix", TableLayout.DIRECTED_MATRIX);

        private @Nullable String graph;
        private @Nullable Charset encoding;
        private boolean skipBadRows;
        private long limit = 500_000_000;
        private @Nullable Character delimiter;
        private boolean quotes = true;
        private @Nullable String comment;
        private int skipLines;
        private @Nullable TableLayout layout;
        private @Nullable Boolean header;
        private List<String> columns = List.of();
        private @Nullable String valueColumn;
        private @Nullable ValueKind kind;
        private @Nullable Double threshold;
        private final List<String> missing = new ArrayList<>();
        private @Nullable Character decimalMark;

        private Builder() {}

        public Builder graph(@Nullable String name) {
            graph = checkedGraph(name);
            return this;
        }

        public Builder encoding(@Nullable String name) {
            try {
                encoding = name == null ? null : Charset.forName(name);
                return this;
            } catch (IllegalArgumentException e) {
                throw wrong("encoding", name, "a name such as utf-8, utf-16, windows-1252 or shift_jis");
            }
        }

        public Builder skipBadRows(boolean skip) {
            skipBadRows = skip;
            return this;
        }

        /** Lowers the most items and votes that a file may hold. */
        public Builder limit(long most) {
            limit = Math.min(limit, most);
            return this;
        }

        public Builder delimiter(@Nullable String word) {
            delimiter = word != null && word.matches("[^\"\\r\\n\\uFFFF\\x{10000}-\\x{10FFFF}]")
                    ? Character.valueOf(word.charAt(0))
                    : choose("delimiter", word, DELIMITERS, "comma, semicolon, tab, pipe, whitespace or one character");
            return this;
        }

        public Builder quotes(boolean enclose) {
            quotes = enclose;
            return this;
        }

        public Builder comment(@Nullable String mark) {
            if (mark != null && mark.length() > 1 && !mark.equalsIgnoreCase("none")) {
                throw wrong("comment", mark, "one character, or none");
            }
            comment = mark != null && mark.length() > 1 ? "" : mark;
            return this;
        }

        public Builder skipLines(int count) {
            if (count < 0) {
                throw wrong("skip-lines", Integer.toString(count), "0 or more");
            }
            skipLines = count;
            return this;
        }

        public Builder layout(@Nullable String word) {
            layout = choose("layout", word, LAYOUTS, "list, matrix or directed-matrix");
            return this;
        }

        public Builder header(@Nullable Boolean present) {
            header = present;
            return this;
        }

        /** {@code A,B[,VALUE[,OBSERVER]]}. */
        public Builder columns(@Nullable String list) {
            columns = list == null
                    ? List.of()
                    : Stream.of(list.split(",", -1)).map(Padding::strip).toList();
            if (list != null
                    && (columns.size() < 2
                            || columns.size() > 4
                            || columns.subList(0, 2).contains(""))) {
                throw wrong("columns", list, "A,B or A,B,VALUE or A,B,VALUE,OBSERVER, as names or positions from 1");
            }
            return this;
        }

        /** A kind, a column, {@code COLUMN:KIND} or {@code none}. */
        public Builder value(@Nullable String text) {
            int colon = text == null ? -1 : text.lastIndexOf(':');
            kind = text == null ? null : ValueKind.named(text.substring(colon + 1));
            valueColumn = text == null || kind == null ? text : colon < 0 ? null : text.substring(0, colon);
            return this;
        }

        public Builder threshold(@Nullable String number) {
            threshold = number == null ? null : NumberParser.guess(number);
            if (threshold != null && !Double.isFinite(threshold)) {
                throw wrong("threshold", number, "a number such as 0.5");
            }
            return this;
        }

        /** Adds to the values that mean "not observed". */
        public Builder missing(@Nullable String value) {
            if (value != null) {
                missing.add(Padding.strip(value));
            }
            return this;
        }

        public Builder decimalMark(@Nullable String word) {
            decimalMark = choose("decimal-mark", word, DECIMAL_MARKS, "comma or point");
            return this;
        }

        public ReadOptions build() {
            DialectOptions dialect = new DialectOptions(delimiter, quotes, comment, skipLines);
            ValueOptions values = new ValueOptions(kind, threshold, List.copyOf(missing), decimalMark);
            TableOptions table = new TableOptions(dialect, layout, header, columns, valueColumn, values);
            return new ReadOptions(graph, encoding, skipBadRows, limit, table);
        }

        private static <T> @Nullable T choose(
                String flag, @Nullable String word, Map<String, T> choices, String wanted) {
            T choice = word == null ? null : choices.get(word.toLowerCase(Locale.ROOT));
            if (word != null && choice == null) {
                throw wrong(flag, word, wanted);
            }
            return choice;
        }

        private static BadInputException wrong(String flag, @Nullable String value, String wanted) {
            return new BadInputException(
                    "--" + flag + " is " + MessageText.quoted(String.valueOf(value)) + ": give " + wanted);
        }
    }
}
