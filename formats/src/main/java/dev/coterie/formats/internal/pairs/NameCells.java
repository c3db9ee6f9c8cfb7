package dev.coterie.formats.internal.pairs;

import dev.coterie.formats.internal.text.BadRowException;
import dev.coterie.formats.internal.text.TextDecoder;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.NameRules;
import java.util.function.UnaryOperator;

/** Checks the cells that become names. */
final class NameCells {
    private NameCells() {}

    static String item(String cell, String column) {
        if (cell.isEmpty()) {
            throw new BadRowException("the item in " + column + " is blank. Fill it in, or give --skip-bad-rows."
                    + " An item with no pair can be listed as a pair with itself");
        }
        return checked(cell, NameRules::item);
    }

    static String checked(String cell, UnaryOperator<String> check) {
        try {
            return check.apply(cell);
        } catch (InvalidObservationException e) {
            throw new BadRowException(TextDecoder.isDamaged(cell) ? TextDecoder.explainDamage(cell) : e.getMessage());
        }
    }
}
