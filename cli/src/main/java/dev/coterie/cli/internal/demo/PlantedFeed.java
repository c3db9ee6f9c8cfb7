package dev.coterie.cli.internal.demo;

import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A draw from the planted partition model, revealed a few pairs at a time in random order. */
final class PlantedFeed {
    static final String GRAPH = "planted";
    static final int MOST_PERCENT = 60;

    /** The shares of all pairs that are observed, step by step. */
    static final List<Integer> WAVES = List.of(4, 6, 8, 10, 13, 16, 20, 25, 30, 36, 42, 50, MOST_PERCENT);

    private static final PlantedPartition MODEL = new PlantedPartition(200, 40, 1, 0.12);
    private static final long SEED = 1;

    private final List<Observation.Cast> votes = new ArrayList<>();
    private final Map<String, Integer> truth = new HashMap<>();
    private int revealed;

    PlantedFeed() {
        // Shuffled ids keep the answer from showing in their order.
        List<String> ids = IntStream.rangeClosed(1, MODEL.items())
                .mapToObj(number -> String.format(Locale.ROOT, "item-%03d", number))
                .collect(Collectors.toCollection(ArrayList::new));
        Random random = new Random(SEED);
        Collections.shuffle(ids, random);
        int[] clusters = MODEL.truth();
        for (int item = 0; item < clusters.length; item++) {
            truth.put(ids.get(item), clusters[item]);
        }
        MODEL.sample(
                SEED,
                (u, v, similar) -> votes.add(new Observation.Cast(
                        GRAPH, ids.get(u), ids.get(v), Vote.of("sensor", similar ? 1 : -1), Observation.NO_TIMESTAMP)));
        Collections.shuffle(votes, random);
    }

    String describe() {
        return MODEL.items() + " items hide " + MODEL.items() / MODEL.clusterSize() + " clusters. Their pairs are"
                + " observed at random, and " + Math.round(100 * MODEL.noise()) + "% of the observations are wrong.";
    }

    /** The further observations that bring the share of observed pairs to this. */
    List<Observation.Cast> upTo(int percent) {
        int from = revealed;
        revealed = votes.size() * percent / 100;
        return votes.subList(from, revealed);
    }

    /** The adjusted Rand index against the hidden clusters. */
    double agreement(ScoredVersion snapshot) {
        int[] hidden = Stream.of(snapshot.sent().ids()).mapToInt(truth::get).toArray();
        return Agreement.of(snapshot.labels(), hidden).ari();
    }
}
