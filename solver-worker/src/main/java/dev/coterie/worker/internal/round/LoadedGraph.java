package dev.coterie.worker.internal.round;

import dev.coterie.core.Method;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.worker.internal.live.LiveGraph;
import dev.coterie.worker.internal.live.Totals;
import dev.coterie.worker.internal.mirror.Links;
import dev.coterie.worker.internal.solve.Effort;
import dev.coterie.worker.internal.solve.SolveScheduler;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;

/** One life of a graph, from its first record to its deletion: its data, its settings and its solves. */
final class LoadedGraph {
    final LiveGraph graph = new LiveGraph();
    final SolveScheduler scheduler;

    private final SolveSettings defaults;
    private SolveSettings settings;
    private long lastOffset = -1;

    // A bound from before a restart, and the revision of the graph that it holds for.
    private double restoredBound;
    private long restoredRevision = -1;

    LoadedGraph(RoundContext context) {
        defaults = context.defaults();
        settings = defaults;
        scheduler = new SolveScheduler(graph, settings, context.resources());
    }

    void apply(GraphChange change, long offset) {
        lastOffset = offset;
        if (change instanceof GraphChange.Pair pair) {
            apply(pair);
        } else if (change instanceof GraphChange.Item item && item.exists()) {
            graph.addItem(item.item());
        } else if (change instanceof GraphChange.Item item) {
            graph.removeItem(item.item());
        } else if (change instanceof GraphChange.Settings own) {
            settings = merged(own.settings());
            graph.setPenalty(settings.unobservedPenalty());
            scheduler.configure(settings);
        }
    }

    /** Starts from the published clustering, and from its bound too if the graph is the one that it was about. */
    void restore(Clustering published) {
        Summary summary = published.summary();
        if (summary == null) {
            return;
        }
        for (Cluster cluster : published.clusters()) {
            graph.restore(cluster.members());
        }
        graph.settle();
        Totals totals = graph.totals();
        // A change since then left a later record, or else a tombstone that has expired, and then a figure differs.
        if (summary.exact()
                && lastOffset < summary.offset()
                && totals.items() == summary.items()
                && totals.pairs() == summary.pairs()
                && totals.constraints() == summary.constraints()
                && graph.penalty() == summary.unobservedPenalty()) {
            graph.restoreBound(summary.lowerBound());
            restoredBound = summary.lowerBound();
            restoredRevision = graph.revision();
        }
    }

    /** Whether the graph is still as the last version before a restart saw it. */
    boolean asRestored() {
        return restoredRevision == graph.revision();
    }

    Summary summary(Effort effort, long offset, long timestamp) {
        Totals totals = graph.totals();
        double bound = Math.min(totals.cost(), Math.max(totals.bound(), asRestored() ? restoredBound : 0));
        String failure = scheduler.failure();
        Summary.Status status = failure != null && settings.method() == Method.PAPER
                ? Summary.Status.FAILED
                : graph.proven() ? Summary.Status.OPTIMAL : Summary.Status.BOUNDED;
        return new Summary(
                totals.items(),
                totals.pairs(),
                totals.constraints(),
                totals.conflicts(),
                totals.clusters(),
                totals.cost(),
                bound,
                status,
                failure,
                work(effort),
                offset,
                timestamp,
                graph.penalty());
    }

    private static Summary.Work work(Effort effort) {
        return new Summary.Work(
                Duration.ofNanos(effort.nanos()).toMillis(),
                effort.alm().lambda(),
                (long) effort.alm().steps() + effort.alm().tightenedSteps(),
                effort.answerStage() == null ? null : effort.answerStage().label(),
                effort.boundStage() == null ? null : effort.boundStage().label(),
                effort.warm());
    }

    private void apply(GraphChange.Pair pair) {
        if (pair.votes().isEmpty()) {
            graph.setPair(graph.mirror().find(pair.a()), graph.mirror().find(pair.b()), 0, Links.NONE);
            return;
        }
        int links = (pair.has(Vote.Kind.MUST_LINK) ? Links.MUST : Links.NONE)
                | (pair.has(Vote.Kind.CANNOT_LINK) ? Links.CANNOT : Links.NONE);
        graph.setPair(graph.addItem(pair.a()), graph.addItem(pair.b()), Decimals.sum(pair.weights()), links);
    }

    private SolveSettings merged(GraphSettings own) {
        String method = own.method();
        Long millis = own.timeLimitMillis();
        return defaults.withMethod(method == null ? defaults.method() : Method.valueOf(method.toUpperCase(Locale.ROOT)))
                .withTimeLimit(millis == null ? defaults.timeLimit() : Duration.ofMillis(millis))
                .withUnobservedPenalty(Objects.requireNonNullElse(own.unobservedPenalty(), 0.0));
    }
}
