package dev.coterie.bench.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints a Markdown table row by row, so that a long benchmark shows its progress. */
public final class Table {
    private static final int MIN_WIDTH = 9;

    private final int[] widths;

    /** Prints the header. A column is as wide as its title: pad a title with spaces to make room. */
    public Table(String... titles) {
        widths = Arrays.stream(titles)
                .mapToInt(title -> Math.max(MIN_WIDTH, title.length()))
                .toArray();
        System.out.println();
        row((Object[]) titles);
        row(Arrays.stream(widths).mapToObj("-"::repeat).toArray());
    }

    /** Prints one cell per column. A double gets up to three decimals, and NaN leaves its cell empty. */
    public void row(Object... cells) {
        if (cells.length != widths.length) {
            throw new IllegalArgumentException("A row of " + cells.length + " cells: give " + widths.length);
        }
        System.out.println(IntStream.range(0, cells.length)
                .mapToObj(column -> pad(cells[column], widths[column]))
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** The number with up to three decimals, or nothing for NaN. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : String.valueOf(value);
        }
        return BigDecimal.valueOf(value)
                .setScale(3, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String pad(Object cell, int width) {
        String text = cell instanceof Double value ? number(value) : cell.toString();
        String padding = " ".repeat(Math.max(0, width - text.length()));
        return cell instanceof Number ? padding + text : text + padding;
    }
}
