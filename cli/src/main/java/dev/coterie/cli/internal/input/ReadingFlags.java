package dev.coterie.cli.internal.input;

import dev.coterie.formats.internal.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves unclear. {@link ReadOptions.Builder} checks their values. */
final class ReadingFlags {
    @Option(
            names = "--columns",
            paramLabel = "A,B[,V[,O]]",
            description = "The columns of the two items, the value and the observer, by name or by position from 1.")
    @Nullable
    String columns;

    @Option(
            names = "--value",
            paramLabel = "KIND|COLUMN",
            description = "What the values are: weight, probability, similar or constraint. Or their column, or both"
                    + " as in score:probability. With none, every row is a similar pair.")
    @Nullable
    String value;

    @Option(
            names = "--threshold",
            paramLabel = "X",
            description = "Values above X are similar and values below it dissimilar, the more so the further from it.")
    @Nullable
    String threshold;

    @Option(names = "--missing", paramLabel = "V", description = "A value that means \"not observed\". Repeatable.")
    List<String> missing = new ArrayList<>();

    @Option(names = "--skip-bad-rows", description = "Count bad rows and go on, instead of stopping at the first.")
    boolean skipBadRows;

    @Option(names = "--encoding", paramLabel = "NAME", description = "For example windows-1251 or shift_jis.")
    @Nullable
    String encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "D",
            description = "comma, semicolon, tab, pipe, whitespace, or one character.")
    @Nullable
    String delimiter;

    @Option(names = "--decimal-mark", paramLabel = "M", description = "comma or point.")
    @Nullable
    String decimalMark;

    @Option(names = "--header", negatable = true, description = "Whether the first row names the columns.")
    @Nullable
    Boolean header;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Ignore the first N lines.")
    int skipLines;

    @Option(
            names = "--comment",
            paramLabel = "C",
            description = "The character that starts a comment line, or none. Default: # and %%.")
    @Nullable
    String comment;

    @Option(names = "--no-quotes", description = "Double quotes are part of the ids.")
    boolean noQuotes;

    @Option(
            names = "--layout",
            paramLabel = "L",
            description = "list, matrix, or directed-matrix, in which a pair's two cells add up.")
    @Nullable
    String layout;

    ReadOptions.Builder builder() {
        ReadOptions.Builder builder = ReadOptions.builder()
                .columns(columns)
                .value(value)
                .threshold(threshold)
                .skipBadRows(skipBadRows)
                .encoding(encoding)
                .delimiter(delimiter)
                .decimalMark(decimalMark)
                .header(header)
                .skipLines(skipLines)
                .comment(comment)
                .quotes(!noQuotes)
                .layout(layout);
        missing.forEach(builder::missing);
        return builder;
    }
}
