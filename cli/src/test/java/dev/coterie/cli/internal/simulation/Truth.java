package dev.coterie.cli.internal.simulation;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.SummaryModel;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** A graph worked out from scratch, with none of the state that ingest and the worker keep. */
record Truth(Evidence evidence, GraphSettings settings) {
    /** The graph that a prefix of {@code pairs} stands for. */
    static Truth ofLog(List<GraphChange> log) {
        return ofLog(log, null);
    }

    /** The same with the weights and the penalty of a model, if there is one. */
    static Truth ofLog(List<GraphChange> log, SummaryModel model) {
        Map<ByteBuffer, GraphChange> latest = new HashMap<>();
        log.forEach(change -> latest.put(ByteBuffer.wrap(PairsCodec.key(change)), change));
        latest.values().removeIf(change -> PairsCodec.value(change) == null);
        if (model == null) {
            return of(latest.values());
        }
        Truth weighed = of(latest.values().stream()
                .map(change -> change instanceof GraphChange.Pair pair ? weighed(pair, model) : change)
                .toList());
        GraphSettings own = weighed.settings();
        return new Truth(
                weighed.evidence(),
                new GraphSettings(own.method(), own.timeLimitMillis(), model.unobservedPenalty(), own.learn()));
    }

    /** The graph that the observations stand for: each one counts unless a later one overrides it. */
    static Truth ofInput(List<Observation> input) {
        Set<GraphChange> state = new HashSet<>();
        Map<Set<String>, Map<String, Vote>> votes = new HashMap<>();
        for (Observation one : input) {
            List<Observation> later = input.stream()
                    .filter(other -> other.timestamp() > one.timestamp())
                    .toList();
            if (later.stream().anyMatch(Observation.GraphDeletion.class::isInstance)) {
                continue;
            }
            List<String> alive = mentions(one).stream()
                    .filter(item -> later.stream()
                            .noneMatch(other -> other instanceof Observation.ItemDeletion gone
                                    && gone.item().equals(item)))
                    .toList();
            alive.forEach(item -> state.add(new GraphChange.Item(Scenario.GRAPH, item, true)));
            if (one instanceof Observation.Cast cast
                    && alive.size() == 2
                    && later.stream().noneMatch(other -> slot(other).equals(slot(cast)))) {
                votes.computeIfAbsent(Set.copyOf(alive), pair -> new TreeMap<>())
                        .put(cast.vote().observer(), cast.vote());
            } else if (one instanceof Observation.SettingsChange change
                    && later.stream().noneMatch(Observation.SettingsChange.class::isInstance)) {
                state.add(new GraphChange.Settings(Scenario.GRAPH, change.settings()));
            }
        }
        votes.forEach((pair, byObserver) -> {
            List<String> ends = pair.stream().sorted(Comparator.naturalOrder()).toList();
            state.add(new GraphChange.Pair(Scenario.GRAPH, ends.get(0), ends.get(1), List.copyOf(byObserver.values())));
        });
        return of(state);
    }

    BigDecimal cost(int[] labels) {
        BigDecimal cost = BigDecimal.ZERO;
        for (int u = 0; u < labels.length; u++) {
            for (int v = 0; v < u; v++) {
                double weight = evidence.graph().slot(u, v) < 0
                        ? -penalty()
                        : evidence.graph().weight(u, v);
                if ((labels[u] == labels[v]) == (weight < 0)) {
                    cost = cost.add(Decimals.of(Math.abs(weight)));
                }
            }
        }
        return cost;
    }

    /** The cost of a cold solve of the whole graph, which the core's own tests hold to the optimum. */
    BigDecimal bestKnownCost() {
        SolveSettings cold = SolveSettings.defaults().withThreads(1).withTimeLimit(Duration.ofMillis(50));
        return cost(GraphSolver.solve(evidence, cold.withUnobservedPenalty(penalty()))
                .labels());
    }

    int[] labels(Map<String, String> clusterOfItem) {
        List<String> ids = List.copyOf(new HashSet<>(clusterOfItem.values()));
        return Labels.normalize(List.of(evidence.ids()).stream()
                .mapToInt(item -> ids.indexOf(clusterOfItem.get(item)))
                .toArray());
    }

    /** The pair with its constraints, and one vote that stands for all the others. */
    private static GraphChange weighed(GraphChange.Pair pair, SummaryModel model) {
        List<Vote> votes = new ArrayList<>(
                pair.votes().stream().filter(vote -> vote.weight() == 0).toList());
        pair.votes().stream()
                .filter(vote -> vote.weight() != 0)
                .map(vote -> {
                    SummaryModel.Factors factors = model.observers().getOrDefault(vote.observer(), model.usual());
                    return Decimals.of(vote.weight())
                            .multiply(Decimals.of(vote.weight() > 0 ? factors.similar() : factors.dissimilar()));
                })
                .reduce(BigDecimal::add)
                .ifPresent(sum -> votes.add(
                        Vote.of("", sum.add(Decimals.of(model.offset())).doubleValue())));
        return new GraphChange.Pair(pair.graph(), pair.a(), pair.b(), votes);
    }

    private double penalty() {
        return Objects.requireNonNullElse(settings.unobservedPenalty(), 0.0);
    }

    private static Truth of(Collection<GraphChange> state) {
        EvidenceBuilder builder = new EvidenceBuilder();
        GraphSettings settings = GraphSettings.DEFAULTS;
        for (GraphChange change : state) {
            if (change instanceof GraphChange.Item item) {
                builder.item(item.item());
            } else if (change instanceof GraphChange.Settings own) {
                settings = own.settings();
            } else if (change instanceof GraphChange.Pair pair) {
                int u = builder.item(pair.a());
                int v = builder.item(pair.b());
                for (Vote vote : pair.votes()) {
                    switch (vote.kind()) {
                        case WEIGHT -> builder.add(u, v, vote.weight());
                        case MUST_LINK -> builder.mustLink(u, v);
                        case CANNOT_LINK -> builder.cannotLink(u, v);
                    }
                }
            }
        }
        return new Truth(builder.build(), settings);
    }

    private static List<String> mentions(Observation observation) {
        if (observation instanceof Observation.Cast cast) {
            return List.of(cast.a(), cast.b());
        }
        return observation instanceof Observation.Declaration declared ? List.of(declared.item()) : List.of();
    }

    /** The pair and the observer whose vote this sets or takes back. */
    private static List<Object> slot(Observation observation) {
        if (observation instanceof Observation.Cast cast) {
            return List.of(Set.of(cast.a(), cast.b()), cast.vote().observer());
        }
        return observation instanceof Observation.Retraction back
                ? List.of(Set.of(back.a(), back.b()), back.observer())
                : List.of();
    }
}
