package dev.coterie.core.internal.graph;

import java.util.SplittableRandom;

/** Seeded graphs for property tests. The seed picks the density, the kind of weights and the penalty. */
public final class RandomGraphs {
    private RandomGraphs() {}

    /** Weights are in turn ±1, small integers, decimals, fractions, and anything from 1e-6 to 1e6. */
    public static SignedGraph plain(long seed, int items) {
        SplittableRandom random = new SplittableRandom(seed);
        double density = random.nextDouble(0.25, 1.1);
        double similar = random.nextDouble(0.35, 0.75);
        PairList pairs = new PairList();
        for (int u = 0; u < items; u++) {
            for (int v = 0; v < u; v++) {
                if (random.nextDouble() < density) {
                    pairs.add(u, v, (random.nextDouble() < similar ? 1 : -1) * magnitude(seed, random));
                }
            }
        }
        return pairs.toGraph(items);
    }

    /** As {@link #plain}, but every third graph has a penalty and items of several sizes. */
    public static SignedGraph any(long seed, int items) {
        SignedGraph graph = plain(seed, items);
        if (seed % 3 != 0) {
            return graph;
        }
        SplittableRandom random = new SplittableRandom(~seed);
        int[] sizes = random.ints(items, 1, 4).toArray();
        return new SignedGraph(graph.offsets(), graph.neighbours(), graph.weights(), sizes, penalty(seed));
    }

    /** A penalty on the scale of the seed's weights. */
    public static double penalty(long seed) {
        return magnitude(seed, new SplittableRandom(seed + 1)) / 4;
    }

    private static double magnitude(long seed, SplittableRandom random) {
        return switch (Math.floorMod(seed, 5)) {
            case 0 -> 1;
            case 1 -> random.nextInt(1, 6);
            case 2 -> random.nextInt(1, 30) / 10.0;
            case 3 -> random.nextDouble(0.01, 3);
            default -> Math.pow(10, random.nextDouble(-6, 6));
        };
    }
}
