package dev.coterie.core.internal.graph;

import java.util.Arrays;

/**
 * How well a clustering matches the truth, over all pairs of items.
 *
 * @param ari the adjusted Rand index of Hubert and Arabie: 1 for a match, about 0 for chance
 * @param precision the share of joined pairs that the truth joins; 1 when none is joined
 * @param recall the share of the truth's pairs that are joined; 1 when it has none
 */
public record Agreement(double ari, double precision, double recall) {
    public static Agreement of(int[] labels, int[] truth) {
        long[] keys = new long[labels.length];
        Arrays.setAll(keys, item -> labels[item]);
        double joined = equalPairs(keys);
        Arrays.setAll(keys, item -> truth[item]);
        double wanted = equalPairs(keys);
        Arrays.setAll(keys, item -> (long) labels[item] << 32 | truth[item]);
        double both = equalPairs(keys);
        double all = labels.length * (labels.length - 1.0) / 2;
        boolean same = both == joined && both == wanted;
        double expected = joined * wanted / all;
        return new Agreement(
                same ? 1 : (both - expected) / ((joined + wanted) / 2 - expected),
                joined == 0 ? 1 : both / joined,
                wanted == 0 ? 1 : both / wanted);
    }

    private static double equalPairs(long[] keys) {
        Arrays.sort(keys);
        long pairs = 0;
        int run = 0;
        for (int i = 1; i < keys.length; i++) {
            run = keys[i] == keys[i - 1] ? run + 1 : 0;
            pairs += run;
        }
        return (double) pairs;
    }
}
