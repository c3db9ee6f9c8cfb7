package dev.coterie.cli.internal.offline;

import dev.coterie.core.internal.check.Reweighing;
import dev.coterie.formats.internal.text.MessageText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model in a few words, the same for solve and for verify. */
final class ModelText {
    private ModelText() {}

    static String of(double unobservedPenalty, @Nullable Reweighing reweighing) {
        List<String> parts = new ArrayList<>();
        parts.add("an unobserved penalty of " + MessageText.number(unobservedPenalty));
        if (reweighing != null) {
            if (reweighing.offset() != 0) {
                parts.add("an offset of " + MessageText.number(reweighing.offset()));
            }
            if (reweighing.sourceOffset() != 0) {
                parts.add("an offset of " + MessageText.number(reweighing.sourceOffset()) + " between sources");
            }
            List<Double> factors = reweighing.factors();
            if (factors.stream().anyMatch(factor -> factor != 1)) {
                parts.add("similar votes times " + range(factors, 0));
                parts.add("dissimilar votes times " + range(factors, 1) + (factors.size() > 2 ? ", by observer" : ""));
            }
        }
        return String.join(", ", parts);
    }

    private static String range(List<Double> factors, int first) {
        DoubleSummaryStatistics range = IntStream.range(0, factors.size() / 2)
                .mapToDouble(observer -> factors.get(2 * observer + first))
                .summaryStatistics();
        return MessageText.number(range.getMin())
                + (range.getMax() > range.getMin() ? " to " + MessageText.number(range.getMax()) : "");
    }
}
