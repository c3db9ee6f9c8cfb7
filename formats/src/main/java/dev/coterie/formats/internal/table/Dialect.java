package dev.coterie.formats.internal.table;

import dev.coterie.formats.internal.text.MessageText;

/**
 * How lines are cut into cells.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param quotes whether double quotes enclose cells
 * @param commentMarks the characters that may start a comment line
 */
public record Dialect(char delimiter, boolean quotes, String commentMarks) {
    public boolean isSpaces() {
        return delimiter == ' ';
    }

    /** As {@code --delimiter} spells it. */
    public String word() {
        return switch (delimiter) {
            case ',' -> "comma";
            case ';' -> "semicolon";
            case '\t' -> "tab";
            case ' ' -> "whitespace";
            case '|' -> "pipe";
            default -> MessageText.quoted(String.valueOf(delimiter));
        };
    }
}
