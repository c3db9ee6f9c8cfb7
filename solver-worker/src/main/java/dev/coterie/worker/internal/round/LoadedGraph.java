package dev.coterie.worker.internal.round;

import dev.coterie.core.Method;
import dev.coterie.core.internal.incremental.ClusteringTotals;
import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.core.internal.incremental.SolveEffort;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.Clustering;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.worker.internal.learn.GraphLearning;
import dev.coterie.worker.internal.schedule.SolveScheduler;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;

/** A graph in memory, from its first record until it is deleted or halted: its clustering, settings, model and solves. */
final class LoadedGraph {
    final IncrementalClustering clustering;
    final SolveScheduler scheduler;
    final GraphLearning learning;

    private final SolveSettings defaults;
    private SolveSettings settings;
    private long lastOffset = -1;

    // A bound from before a restart, and the revision of the graph that it holds for.
    private double restoredBound;
    private long restoredRevision = -1;

    LoadedGraph(RoundContext context) {
        defaults = context.defaults();
        settings = defaults;
        clustering = new IncrementalClustering(context.resources().warmStates());
        scheduler = new SolveScheduler(clustering, settings, context.resources());
        learning = new GraphLearning(clustering, context.learning());
    }

    void apply(GraphChange change, long offset) {
        lastOffset = offset;
        if (change instanceof GraphChange.Pair pair) {
            apply(pair);
        } else if (change instanceof GraphChange.Item item && item.exists()) {
            clustering.addItem(item.item());
        } else if (change instanceof GraphChange.Item item) {
            learning.removeItem(clustering.findItem(item.item()));
            clustering.removeItem(item.item());
        } else if (change instanceof GraphChange.Settings own) {
            settings = merged(own.settings());
            learning.configure(own.settings());
            scheduler.configure(settings);
        }
    }

    /** Starts from the published model and clustering, and from its bound too if that was about this graph and model. Returns false if the model cannot be applied. */
    boolean restore(Clustering published) {
        Summary summary = published.summary();
        if (summary == null) {
            return true;
        } else if (!learning.restore(summary.model())) {
            return false;
        }
        clustering.restoreClusters(published.clusters().stream().map(Cluster::members));
        ClusteringTotals totals = clustering.totals();
        // A change since then left a later record, or else a tombstone that has expired, and then a figure differs.
        if (summary.exact()
                && lastOffset < summary.offset()
                && totals.items() == summary.items()
                && totals.pairs() == summary.pairs()
                && totals.constraints() == summary.constraints()
                && clustering.penalty() == summary.unobservedPenalty()
                && Objects.equals(learning.model(), summary.model())) {
            clustering.restoreBound(summary.lowerBound());
            restoredBound = summary.lowerBound();
            restoredRevision = clustering.revision();
        }
        return true;
    }

    /** Ends the changes of a round, and says whether there is something to report outside the large components. */
    boolean settle(long round) {
        if (learning.settle(round)) {
            // Solves under the old model would still give true bounds, but hardly useful ones.
            scheduler.restart();
        }
        return scheduler.scheduleChanges(round);
    }

    /** The last round whose changes a marker of this round waits for, which a new model may have moved on. */
    long roundToSolve(long markerRound) {
        return Math.max(markerRound, learning.adoptedIn());
    }

    boolean canAcknowledge(long markerRound) {
        return learning.learnedUpTo(markerRound) && scheduler.solvedUpTo(roundToSolve(markerRound));
    }

    long bytes() {
        return clustering.bytes() + learning.bytes();
    }

    /** Whether the graph is still as the last version before a restart saw it. */
    boolean asRestored() {
        return restoredRevision == clustering.revision();
    }

    Summary summary(SolveEffort effort, long offset, long timestamp) {
        ClusteringTotals totals = clustering.totals();
        double bound = Math.min(totals.cost(), Math.max(totals.bound(), asRestored() ? restoredBound : 0));
        String failure = scheduler.failure();
        Summary.Status status = failure != null && settings.method() == Method.PAPER
                ? Summary.Status.FAILED
                : clustering.proven() ? Summary.Status.OPTIMAL : Summary.Status.BOUNDED;
        return new Summary(
                        totals.items(),
                        totals.pairs(),
                        totals.constraints(),
                        totals.conflicts(),
                        totals.clusters(),
                        totals.cost(),
                        bound,
                        status,
                        failure != null ? failure : learning.failure(),
                        work(effort),
                        offset,
                        timestamp,
                        clustering.penalty())
                .withModel(learning.model());
    }

    private static Summary.Work work(SolveEffort effort) {
        return new Summary.Work(
                Duration.ofNanos(effort.nanos()).toMillis(),
                effort.alm().lambda(),
                (long) effort.alm().steps() + effort.alm().tightenedSteps(),
                effort.answerStage() == null ? null : effort.answerStage().label(),
                effort.boundStage() == null ? null : effort.boundStage().label(),
                effort.warm());
    }

    private void apply(GraphChange.Pair pair) {
        // A pair without votes is only being removed, which must not bring its items back.
        boolean live = !pair.votes().isEmpty();
        int a = live ? clustering.addItem(pair.a()) : clustering.findItem(pair.a());
        int b = live ? clustering.addItem(pair.b()) : clustering.findItem(pair.b());
        learning.setVotes(a, b, pair);
        clustering.setConstraints(a, b, pair.has(Vote.Kind.MUST_LINK), pair.has(Vote.Kind.CANNOT_LINK));
    }

    private SolveSettings merged(GraphSettings own) {
        String method = own.method();
        Long millis = own.timeLimitMillis();
        return defaults.withMethod(method == null ? defaults.method() : Method.valueOf(method.toUpperCase(Locale.ROOT)))
                .withTimeLimit(millis == null ? defaults.timeLimit() : Duration.ofMillis(millis))
                .withUnobservedPenalty(Objects.requireNonNullElse(own.unobservedPenalty(), 0.0));
    }
}
