package dev.coterie.formats.internal.value;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a column's cells say about a pair. */
public enum ValueKind {
    /** A signed number. */
    WEIGHT,
    /** A number from 0 to 1, which becomes log-odds. */
    PROBABILITY,
    /** Yes or no, in words or as 1 and 0 or as +1 and -1. */
    SIMILAR,
    /** Must-link or cannot-link. */
    CONSTRAINT,
    /** The column's name does not say. Its values must. */
    UNSTATED;

    /** The kind that {@code --value} means by a word, if any. */
    public static @Nullable ValueKind named(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "weight" -> WEIGHT;
            case "probability" -> PROBABILITY;
            case "similar", "verdict" -> SIMILAR;
            case "constraint" -> CONSTRAINT;
            default -> null;
        };
    }
}
