package dev.coterie.bench.internal.accuracy;

import dev.coterie.bench.internal.Table;
import dev.coterie.core.internal.explain.ItemConfidence;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** How well confidence tells right items from wrong ones, on one file. */
record ConfidenceQuality(double[] confidences, double[] overlaps) {
    /** An item is right if its cluster and its entity share more than half of their union. */
    static final DoublePredicate MATCHED = overlap -> overlap > 0.5;

    static final DoublePredicate EXACT = overlap -> overlap == 1;

    private static final double[] BANDS = {0, 0.5, 0.7, 0.85, 0.95, 0.99, 1};

    /** A file says nothing about a band that has fewer of its items. */
    private static final int LEAST_IN_BAND = 20;

    static ConfidenceQuality of(LabelledFile file, LearnedSolve solved) {
        double[] confidences = IntStream.range(0, solved.labels().length)
                .mapToDouble(ItemConfidence.of(
                        solved.problem().evidence(),
                        solved.labels(),
                        solved.problem().unobservedPenalty()))
                .toArray();
        return new ConfidenceQuality(confidences, file.overlaps(solved.labels()));
    }

    /** The chance that a right item has more confidence than a wrong one, or NaN if either kind is missing. */
    double auc(DoublePredicate isRight) {
        double[] ranks = new NaturalRanking().rank(confidences);
        double right = 0;
        double sum = 0;
        for (int item = 0; item < ranks.length; item++) {
            if (isRight.test(overlaps[item])) {
                right++;
                sum += ranks[item];
            }
        }
        return (sum - right * (right + 1) / 2) / (right * (ranks.length - right));
    }

    static void printCalibration(List<ConfidenceQuality> files) {
        Table table = new Table("confidence  ", "files", "least right", "median right", "most right");
        for (int band = 1; band < BANDS.length; band++) {
            double low = BANDS[band - 1];
            double high = BANDS[band];
            List<Double> shares = new ArrayList<>();
            for (ConfidenceQuality file : files) {
                int[] items = IntStream.range(0, file.confidences.length)
                        .filter(item -> file.confidences[item] >= low && (file.confidences[item] < high || high == 1))
                        .toArray();
                if (items.length >= LEAST_IN_BAND) {
                    shares.add((double) IntStream.of(items)
                                    .filter(item -> MATCHED.test(file.overlaps[item]))
                                    .count()
                            / items.length);
                }
            }
            shares.sort(null);
            if (!shares.isEmpty()) {
                table.row(
                        Table.number(low) + " to " + Table.number(high),
                        shares.size(),
                        shares.get(0),
                        shares.get(shares.size() / 2),
                        shares.get(shares.size() - 1));
            }
        }
    }
}
