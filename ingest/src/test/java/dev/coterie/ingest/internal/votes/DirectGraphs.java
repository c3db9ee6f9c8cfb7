package dev.coterie.ingest.internal.votes;

import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** The oracle: the graphs that a list of observations stands for, straight from the contract and with no state. */
public final class DirectGraphs {
    private DirectGraphs() {}

    /** Takes timestamped observations in order of arrival. */
    public static Set<GraphChange> of(List<Observation> arrivals) {
        List<Observation> byTime = new ArrayList<>(arrivals);
        byTime.sort(Comparator.comparingLong(Observation::timestamp));
        Set<GraphChange> state = new HashSet<>();
        Map<List<String>, TreeMap<String, Vote>> votes = new HashMap<>();
        for (Observation next : byTime) {
            String graph = next.graph();
            if (next instanceof Observation.Cast cast) {
                mention(state, graph, cast.a());
                mention(state, graph, cast.b());
                votes.computeIfAbsent(key(graph, cast.a(), cast.b()), unused -> new TreeMap<>())
                        .put(cast.vote().observer(), cast.vote());
            } else if (next instanceof Observation.Retraction retraction) {
                votes.getOrDefault(key(graph, retraction.a(), retraction.b()), new TreeMap<>())
                        .remove(retraction.observer());
            } else if (next instanceof Observation.Declaration declaration) {
                mention(state, graph, declaration.item());
            } else if (next instanceof Observation.ItemDeletion deletion) {
                state.remove(new GraphChange.Item(graph, deletion.item(), true));
                votes.keySet()
                        .removeIf(key ->
                                key.get(0).equals(graph) && key.subList(1, 3).contains(deletion.item()));
            } else if (next instanceof Observation.GraphDeletion) {
                state.removeIf(change -> change.graph().equals(graph));
                votes.keySet().removeIf(key -> key.get(0).equals(graph));
            } else if (next instanceof Observation.SettingsChange change) {
                state.add(new GraphChange.Existence(graph, true));
                state.removeIf(old ->
                        old instanceof GraphChange.Settings && old.graph().equals(graph));
                if (!change.settings().equals(GraphSettings.DEFAULTS)) {
                    state.add(new GraphChange.Settings(graph, change.settings()));
                }
            }
        }
        votes.forEach((key, byObserver) -> {
            if (!byObserver.isEmpty()) {
                state.add(new GraphChange.Pair(key.get(0), key.get(1), key.get(2), List.copyOf(byObserver.values())));
            }
        });
        return state;
    }

    /** Few names, so that observations collide often. */
    public static Observation random(Random random, int items, long time) {
        String graph = "g" + random.nextInt(2);
        int first = random.nextInt(items);
        String a = "i" + first;
        String b = "i" + (first + 1 + random.nextInt(items - 1)) % items;
        String observer = List.of("", "x", "y").get(random.nextInt(3));
        int kind = random.nextInt(100);
        if (kind < 50) {
            return new Observation.Cast(graph, a, b, Vote.of(observer, random.nextInt(5) - 2), time);
        } else if (kind < 58) {
            Vote constraint = random.nextBoolean() ? Vote.mustLink(observer) : Vote.cannotLink(observer);
            return new Observation.Cast(graph, a, b, constraint, time);
        } else if (kind < 78) {
            return new Observation.Retraction(graph, a, b, observer, time);
        } else if (kind < 84) {
            return new Observation.Declaration(graph, a, time);
        } else if (kind < 94) {
            return new Observation.ItemDeletion(graph, a, time);
        } else if (kind < 97) {
            Long limit = random.nextBoolean() ? null : 1L + random.nextInt(3);
            return new Observation.SettingsChange(
                    graph,
                    new GraphSettings(null, limit, null, (limit == null || limit == 1) ? null : limit == 2),
                    time);
        }
        return new Observation.GraphDeletion(graph, time);
    }

    private static void mention(Set<GraphChange> state, String graph, String item) {
        state.add(new GraphChange.Existence(graph, true));
        state.add(new GraphChange.Item(graph, item, true));
    }

    private static List<String> key(String graph, String a, String b) {
        return a.compareTo(b) < 0 ? List.of(graph, a, b) : List.of(graph, b, a);
    }
}
