package dev.coterie.formats.internal.text;

import java.math.BigDecimal;
import java.util.Locale;

/** Users' text and numbers as they appear in messages. */
public final class Shown {
    private static final int LONGEST_VALUE = 60;

    private Shown() {}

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
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\n' -> result.append("\\n");
                case '\r' -> result.append("\\r");
                case '\t' -> result.append("\\t");
                default -> {
                    boolean invisible = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT;
                    result.append(invisible ? String.format("\\u%04x", (int) c) : c);
                }
            }
        }
        return result.toString();
    }

    /** "1 row", "1,228 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A number that reads back as the same double, with no needless ".0" or exponent. */
    public static String number(double value) {
        boolean ordinary = value == 0 || (Math.abs(value) >= 1e-9 && Math.abs(value) < 1e18);
        return ordinary ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
