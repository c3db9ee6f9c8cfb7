package dev.coterie.bench.internal.question;

import dev.coterie.bench.internal.Table;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Counts observations and not time, so its figures are the same on every machine. */
@Command(
        name = "questions",
        description = "Observations needed for ARI 0.99: ranked questions beside random pairs. Exits with 1 if"
                + " ranked questions need more than half as many on any shape.")
public final class QuestionsBenchmark implements Callable<Integer> {
    private static final double TARGET_RATIO = 0.5;

    private record Shape(String name, int[] clusterSizes, double noise) {
        static Shape even(int clusters, int size, double noise) {
            return new Shape(
                    clusters + " of " + size,
                    IntStream.generate(() -> size).limit(clusters).toArray(),
                    noise);
        }
    }

    private static final List<Shape> SHAPES = List.of(
            Shape.even(4, 100, 0.1),
            Shape.even(4, 100, 0.2),
            Shape.even(10, 30, 0.05),
            Shape.even(10, 30, 0.15),
            Shape.even(30, 10, 0.05),
            new Shape("100 down to 5", new int[] {100, 70, 50, 30, 20, 15, 10, 5}, 0.1));

    @Option(names = "--seeds", description = "Runs of each shape.")
    private int seeds = 5;

    @Option(names = "--first-seed", description = "The seed of the first run.")
    private long firstSeed = 1;

    @Override
    public Integer call() {
        Table table = new Table("clusters     ", "noise", "ranked", "random", "ratio", "worst seed");
        boolean met = true;
        for (Shape shape : SHAPES) {
            double[] ranked = new double[seeds];
            double[] random = new double[seeds];
            double worst = 0;
            for (int run = 0; run < seeds; run++) {
                Inquiry inquiry = new Inquiry(shape.clusterSizes(), shape.noise(), firstSeed + run);
                ranked[run] = orInfinity(inquiry.observationsNeeded(true));
                random[run] = orInfinity(inquiry.observationsNeeded(false));
                worst = Math.max(worst, ranked[run] / random[run]);
            }
            double ratio = mean(ranked) / mean(random);
            table.row(shape.name(), shape.noise(), mean(ranked), mean(random), ratio, worst);
            met &= ratio <= TARGET_RATIO;
        }
        return met ? 0 : 1;
    }

    private static double orInfinity(OptionalInt count) {
        return count.isPresent() ? count.getAsInt() : Double.POSITIVE_INFINITY;
    }

    private static double mean(double[] values) {
        return Math.rint(Arrays.stream(values).average().orElseThrow());
    }
}
