package dev.coterie.worker.internal;

import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.ArrayList;
import java.util.List;

/** The records of {@code pairs} for one graph, as ingest would write them. */
public record Changes(String graph) {
    public GraphChange vote(String a, String b, double weight) {
        return pair(a, b, Vote.of("", weight));
    }

    public GraphChange pair(String a, String b, Vote... votes) {
        boolean ordered = a.compareTo(b) < 0;
        return new GraphChange.Pair(graph, ordered ? a : b, ordered ? b : a, List.of(votes));
    }

    public GraphChange deleteItem(String item) {
        return new GraphChange.Item(graph, item, false);
    }

    public GraphChange deleteGraph() {
        return new GraphChange.Existence(graph, false);
    }

    public GraphChange marker(String id) {
        return new GraphChange.Marker(graph, id, true);
    }

    public GraphChange settings(String method, Long timeLimitMillis, Double penalty) {
        return new GraphChange.Settings(graph, new GraphSettings(method, timeLimitMillis, penalty));
    }

    /** Items named by a prefix and a number, each similar to the next. */
    public List<GraphChange> path(String prefix, int items) {
        List<GraphChange> path = new ArrayList<>();
        for (int item = 1; item < items; item++) {
            path.add(vote(prefix + (item - 1), prefix + item, 1));
        }
        return path;
    }

    /** Pure noise, whose gap no short solve closes. */
    public List<GraphChange> noise(String prefix, int items) {
        List<GraphChange> noise = new ArrayList<>();
        new PlantedPartition(items, items, 0.9, 0.5)
                .sample(1, (u, v, similar) -> noise.add(vote(prefix + u, prefix + v, similar ? 1 : -1)));
        return noise;
    }
}
