package dev.coterie.formats.internal.text;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Users' text and numbers as they appear in messages. */
public final class MessageText {
    private static final int LONGEST_VALUE = 60;
    private static final int LONGEST_LIST = 8;

    private MessageText() {}

    /** A value in quotes, shortened when long. */
    public static String quoted(String value) {
        return '"' + shortened(value) + '"';
    }

    public static String shortened(String value) {
        boolean fits = value.codePointCount(0, value.length()) <= LONGEST_VALUE;
        return plain(fits ? value : value.substring(0, value.offsetByCodePoints(0, LONGEST_VALUE)) + "...");
    }

    /** Text with its invisible characters spelled out, so that it stays on one line and cannot drive a terminal. */
    public static String plain(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(point -> {
            switch (point) {
                case '\n' -> result.append("\\n");
                case '\r' -> result.append("\\r");
                case '\t' -> result.append("\\t");
                case TextDecoder.DAMAGE -> result.append('\uFFFD');
                default ->
                    result.append(isInvisible(point) ? String.format("\\u%04x", point) : Character.toString(point));
            }
        });
        return result.toString();
    }

    /** The first few names, with commas between. */
    public static String list(Collection<String> names) {
        String first =
                names.stream().limit(LONGEST_LIST).map(MessageText::shortened).collect(Collectors.joining(", "));
        return names.size() > LONGEST_LIST ? first + " and " + (names.size() - LONGEST_LIST) + " more" : first;
    }

    /** "1 row", "1,228 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A number that reads back as the same double, with no needless ".0" or exponent. */
    public static String number(double value) {
        if (value == (int) value) {
            return Integer.toString((int) value);
        }
        boolean ordinary = Math.abs(value) >= 1e-9 && Math.abs(value) < 1e18;
        return ordinary ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    private static boolean isInvisible(int point) {
        return Character.isISOControl(point) || Character.getType(point) == Character.FORMAT;
    }
}
