package dev.coterie.formats.internal.text;

/**
 * One line of a file.
 *
 * @param number counted from 1
 * @param ending LF, CRLF, CR, or empty at the end of the file
 */
public record Line(long number, String text, String ending) {
    public boolean isBlank() {
        for (int i = 0; i < text.length(); i++) {
            if (!Padding.is(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}
