package dev.coterie.formats.internal.text;

/** The blanks that surround a cell without being part of it. */
public final class Padding {
    private Padding() {}

    /** White space, no-break spaces, and the byte-order mark that joining files leaves at the start of a line. */
    public static boolean is(char c) {
        return c <= ' ' ? Character.isWhitespace(c) : c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF);
    }

    public static String strip(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && is(text.charAt(from))) {
            from++;
        }
        while (from < to && is(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }
}
