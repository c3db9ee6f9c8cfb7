package dev.coterie.formats.internal.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's word on values.
 *
 * @param kind overrides what the column's name says
 * @param threshold the value that is neither similar nor dissimilar
 * @param missing values that mean "not observed"
 */
public record ValueOptions(
        @Nullable ValueKind kind,
        @Nullable Double threshold,
        List<String> missing,
        @Nullable Character decimalMark) {}
