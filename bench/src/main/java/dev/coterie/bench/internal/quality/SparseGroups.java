package dev.coterie.bench.internal.quality;

import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Many groups of 10, as in entity resolution. Pairs drawn uniformly would almost never fall within a group, so a share
 * of the observations is drawn within groups, as blocking would. Repeated observations of a pair add up.
 */
public record SparseGroups(SignedGraph graph, int[] truth) {
    private static final int SIZE = 10;

    public static SparseGroups draw(int groups, int observations, double inside, double noise, long seed) {
        Random random = new Random(seed);
        // Shuffled, so that the order of the items gives nothing away.
        List<Integer> items =
                new ArrayList<>(IntStream.range(0, groups * SIZE).boxed().toList());
        Collections.shuffle(items, random);
        int[] truth = new int[items.size()];
        for (int place = 0; place < truth.length; place++) {
            truth[items.get(place)] = place / SIZE;
        }
        PairList pairs = new PairList();
        for (int count = 0; count < observations; count++) {
            int u = random.nextInt(items.size());
            int v = random.nextDouble() < inside
                    ? u / SIZE * SIZE + (u + random.nextInt(1, SIZE)) % SIZE
                    : (u + random.nextInt(1, items.size())) % items.size();
            boolean together = u / SIZE == v / SIZE;
            pairs.add(items.get(u), items.get(v), together != (random.nextDouble() < noise) ? 1 : -1);
        }
        return new SparseGroups(pairs.toGraph(items.size()), truth);
    }
}
