package dev.coterie.formats.internal.value;

import dev.coterie.formats.internal.text.MessageText;
import dev.coterie.formats.internal.text.Padding;
import dev.coterie.formats.internal.text.ReadingNotes;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one column, with a decimal point or a decimal comma. 1,234 could be either a fraction or a
 * thousand: it is read as a fraction, and {@link #finish} refuses the file unless the other numbers, or the delimiter,
 * bear that out.
 */
public final class NumberParser {
    /** One of the two decimal marks, and the evidence for it in a column. */
    private static final class Mark {
        final char sign;
        final Pattern asGrouping;
        boolean isDecimal;
        long unclearLine;
        String unclearCell = "";

        Mark(char sign, Pattern asGrouping) {
            this.sign = sign;
            this.asGrouping = asGrouping;
        }
    }

    private static final int LONGEST = 400;
    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][+-]?\\d{1,4})?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:,\\d{3})++(?:\\.\\d++)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:\\.\\d{3})++(?:,\\d++)?");
    private static final Pattern BLANK_GROUPS = Pattern.compile("(?<=\\d)[ \\u00A0\\u202F'’](?=\\d{3}(?!\\d))");

    private final Mark point = new Mark('.', POINT_GROUPS);
    private final Mark comma = new Mark(',', COMMA_GROUPS);
    private final @Nullable Character stated;
    private final Mark customary;

    /** {@code stated} is the user's word on the decimal mark. Semicolons are the delimiter where it is a comma. */
    public NumberParser(@Nullable Character stated, boolean semicolons) {
        this.stated = stated;
        this.customary = semicolons ? comma : point;
    }

    public static boolean isNumber(String cell) {
        return !Double.isNaN(guess(cell));
    }

    /** A cell on its own, or NaN. */
    public static double guess(String cell) {
        return new NumberParser(null, false).parse(cell, 0);
    }

    /** The cell's number, or NaN if it holds none. */
    public double parse(String cell, long line) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return Double.NaN;
        } else if (isSmallInteger(cell)) {
            return Integer.parseInt(cell);
        }
        boolean percent = cell.endsWith("%");
        String text = percent ? Padding.strip(cell.substring(0, cell.length() - 1)) : cell;
        String number = canonical(text, line);
        if (number == null) {
            text = BLANK_GROUPS
                    .matcher(text.replace('−', '-').replace('–', '-'))
                    .replaceAll("");
            number = canonical(text, line);
        }
        if (number == null) {
            return Double.NaN;
        }
        return percent ? new BigDecimal(number).movePointLeft(2).doubleValue() : Double.parseDouble(number);
    }

    public void finish(ReadingNotes notes) {
        for (Mark mark : List.of(comma, point)) {
            Mark other = mark == comma ? point : comma;
            boolean borneOut = !other.isDecimal && (mark.isDecimal || mark == customary);
            if (!mark.unclearCell.isEmpty() && !borneOut) {
                throw notes.refusal(
                        mark.unclearLine,
                        MessageText.quoted(mark.unclearCell) + " could have a decimal mark or a thousands separator."
                                + " Give --decimal-mark comma or --decimal-mark point");
            }
        }
    }

    /** The number as Java spells it. */
    private @Nullable String canonical(String text, long line) {
        if (stated != null) {
            Mark grouping = stated == '.' ? comma : point;
            String bare = grouping.asGrouping.matcher(text).matches() ? without(text, grouping) : text;
            return bare.indexOf(grouping.sign) < 0 && PLAIN.matcher(bare).matches() ? bare.replace(',', '.') : null;
        }
        if (PLAIN.matcher(text).matches()) {
            note(text.indexOf(',') >= 0 ? comma : point, text, line);
            return text.replace(',', '.');
        }
        for (Mark grouping : List.of(comma, point)) {
            if (grouping.asGrouping.matcher(text).matches()) {
                (grouping == comma ? point : comma).isDecimal = true;
                return without(text, grouping).replace(',', '.');
            }
        }
        return null;
    }

    private void note(Mark mark, String text, long line) {
        int at = text.indexOf(mark.sign);
        if (at < 0) {
            return;
        }
        if (at != text.length() - 4 || !mark.asGrouping.matcher(text).matches()) {
            mark.isDecimal = true;
        } else if (mark.unclearCell.isEmpty()) {
            mark.unclearCell = text;
            mark.unclearLine = line;
        }
    }

    private static String without(String text, Mark grouping) {
        return text.replace(String.valueOf(grouping.sign), "");
    }

    private static boolean isSmallInteger(String cell) {
        int start = cell.charAt(0) == '-' ? 1 : 0;
        for (int i = start; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return cell.length() > start && cell.length() < 10;
    }
}
