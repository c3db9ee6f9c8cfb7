package dev.coterie.formats.internal.table;

import dev.coterie.formats.internal.text.BadInputException;
import dev.coterie.formats.internal.text.Line;
import dev.coterie.formats.internal.text.LineReader;
import dev.coterie.formats.internal.text.ReadingNotes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The first rows of a table under one dialect, on which every guess is made.
 *
 * @param rows neither blank nor comments
 * @param comments the rows that start like comments
 * @param whole whether the file has no more rows
 */
public record RowSample(Dialect dialect, List<TableRow> rows, List<TableRow> comments, boolean whole) {
    static RowSample of(List<Line> lines, boolean whole, Dialect dialect, boolean markedIds) {
        List<TableRow> rows = new ArrayList<>();
        List<TableRow> comments = new ArrayList<>();
        ReadingNotes unheard = new ReadingNotes("", true);
        RowReader all = new RowReader(LineReader.replay(lines, unheard), dialect, unheard);
        try {
            all.forEachAfter(0, row -> {
                if (row.width() > 0) {
                    (row.marked() ? comments : rows).add(row);
                }
            });
        } catch (BadInputException openQuote) {
            // The sample may end inside a quoted cell. If the file does, reading it will say so.
            return new RowSample(dialect, rows, comments, false);
        }
        if (markedIds && rows.size() < 2) {
            // With hardly anything else in the file, these are its data.
            comments.stream()
                    .filter(row -> row.mayHoldMarkedId() && row.width() > 1)
                    .forEach(rows::add);
            rows.sort(Comparator.comparingLong(TableRow::line));
        }
        return new RowSample(dialect, rows, comments, whole);
    }

    /** The commonest of some numbers, the greatest on a tie, and 0 if there are none. */
    public static int commonest(Stream<Integer> numbers) {
        return numbers.collect(Collectors.groupingBy(number -> number, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** The width of the table: the commonest among its rows, the first of which may be a title. */
    public int width() {
        boolean valued = rows.stream().anyMatch(TableRow::hasValue);
        return commonest(rows.stream()
                .filter(row -> !valued || row.width() > 2)
                .skip(!valued && rows.size() > 1 ? 1 : 0)
                .map(TableRow::width));
    }

    long count(Predicate<TableRow> test) {
        return rows.stream().filter(test).count();
    }
}
