package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.table.DialectOptions;
import dev.coterie.formats.internal.value.ValueOptions;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's word on a table. A null, or an empty list, leaves the choice to the file.
 *
 * @param columns names or positions from 1: two items, then perhaps the value, then perhaps the observer
 * @param valueColumn a name, a position, or {@link #NO_VALUE}
 */
public record TableOptions(
        DialectOptions dialect,
        @Nullable TableLayout layout,
        @Nullable Boolean header,
        List<String> columns,
        @Nullable String valueColumn,
        ValueOptions values) {
    /** Every row says "similar". */
    public static final String NO_VALUE = "none";

    /** Whether any option is given that only a table can obey. */
    public boolean changesMeaning() {
        return layout != null
                || !columns.isEmpty()
                || valueColumn != null
                || values.kind() != null
                || values.threshold() != null
                || !values.missing().isEmpty();
    }

    /** The columns that the user gave by name. */
    List<String> names() {
        return Stream.concat(columns.stream(), Stream.ofNullable(valueColumn))
                .filter(column -> !column.isEmpty() && !column.equals(NO_VALUE) && position(column) < 0)
                .toList();
    }

    /** The index that a position stands for, or -1 for a name. */
    static int position(String column) {
        return column.matches("[1-9]\\d{0,5}") ? Integer.parseInt(column) - 1 : -1;
    }
}
