package dev.coterie.core.internal.graph;

import java.util.SplittableRandom;

/** Kinds of weights on which floating point cannot tell the best clustering from the next. */
public enum Scale {
    TINY,
    HUGE,
    /** Anything from 1e-12 to 1e12. */
    SPREAD,
    /** Heavy weights that tie, and light ones 24 decades below that decide. */
    EXTREMES,
    /** A billion and some thousandths. */
    NEARLY_EQUAL,
    /** Tenths, some of them a last digit off. */
    LAST_DIGIT,
    /** Of round probabilities, whose sums nearly tie: ln 9 is 2 ln 3. */
    LOG_ODDS;

    /** A graph of about as many similar pairs as dissimilar ones, which leaves the reductions little to do. */
    public SignedGraph graph(long seed, int items) {
        SplittableRandom random = new SplittableRandom(seed);
        double density = random.nextDouble(0.4, 1.1);
        PairList pairs = new PairList();
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < density) {
                    pairs.add(u, v, (random.nextBoolean() ? 1 : -1) * magnitude(random));
                }
            }
        }
        return pairs.toGraph(items);
    }

    public double penalty(long seed) {
        return magnitude(new SplittableRandom(~seed));
    }

    private double magnitude(SplittableRandom random) {
        return switch (this) {
            case TINY -> random.nextDouble(1e-12, 1e-11);
            case HUGE -> random.nextDouble(1e11, 1e12);
            case SPREAD -> Math.pow(10, random.nextDouble(-12, 12));
            case EXTREMES -> random.nextBoolean() ? 1e12 : random.nextInt(1, 9) * 1e-12;
            case NEARLY_EQUAL -> (random.nextInt(3) > 0 ? 1e9 : 0) + random.nextInt(1, 1000) / 1000.0;
            case LAST_DIGIT -> random.nextInt(1, 4) * 0.1 + random.nextInt(-1, 2) * 0x1p-54;
            case LOG_ODDS -> Math.log(new double[] {1.5, 2, 3, 4, 9}[random.nextInt(5)]);
        };
    }
}
