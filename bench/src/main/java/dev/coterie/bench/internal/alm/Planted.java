package dev.coterie.bench.internal.alm;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Planted graphs as the engine and the reports take them. */
public final class Planted {
    private Planted() {}

    /** With ids that sort as the items are numbered, so that labels compare with the truth. */
    public static Evidence evidence(SignedGraph graph) {
        String[] ids = IntStream.range(0, graph.items())
                .mapToObj(item -> String.format(Locale.ROOT, "%07d", item))
                .toArray(String[]::new);
        return new Evidence(ids, graph, List.of(), List.of());
    }

    static String name(PlantedPartition model) {
        return "(" + model.items() + ", " + model.clusterSize() + ", " + model.observed() + ", " + model.noise() + ")";
    }
}
