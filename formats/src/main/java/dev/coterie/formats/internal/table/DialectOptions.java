package dev.coterie.formats.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * The user's word on how lines are cut. A null leaves the choice to the file.
 *
 * @param comment the character that starts a comment line; empty for none
 * @param skipLines how many lines to drop from the top
 */
public record DialectOptions(
        @Nullable Character delimiter,
        boolean quotes,
        @Nullable String comment,
        int skipLines) {
    public static final DialectOptions DEFAULTS = new DialectOptions(null, true, null, 0);

    Dialect with(char chosen) {
        return new Dialect(chosen, quotes, comment == null ? "#%" : comment);
    }
}
