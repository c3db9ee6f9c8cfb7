package dev.coterie.cli.internal.terminal;

import dev.coterie.formats.internal.text.MessageText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Says in words how good a clustering is. Rounding never makes it sound better than it is. */
public final class QualityText {
    private static final int DIGITS = 10;

    private QualityText() {}

    /** For example "cost 26, lower bound 26, proven optimal". */
    public static String of(double cost, double bound, boolean optimal) {
        if (optimal) {
            // The optimum is the cost, so the two must not differ by their rounding.
            String both = rounded(cost, DIGITS, RoundingMode.HALF_EVEN);
            return "cost " + both + ", lower bound " + both + ", proven optimal";
        } else if (bound <= 0) {
            return costAndBound(cost, bound) + ", not proven";
        }
        // An open gap may lie beyond the last digit of a double.
        double gap = Math.max(cost - bound, Math.ulp(cost));
        return costAndBound(cost, bound) + ", at most " + rounded(100 * gap / bound, 2, RoundingMode.CEILING)
                + "% above the optimum";
    }

    public static String costAndBound(double cost, double bound) {
        return "cost " + rounded(cost, DIGITS, RoundingMode.HALF_EVEN) + ", lower bound "
                + rounded(bound, DIGITS, RoundingMode.FLOOR);
    }

    private static String rounded(double value, int digits, RoundingMode mode) {
        return MessageText.number(
                BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue());
    }
}
