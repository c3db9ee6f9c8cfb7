package dev.coterie.worker.internal.learn;

import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.SummaryModel;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The model of one graph, and the runs of learning that may replace it.
 *
 * <pre>
 *   changed --a marker waits, or the pause is over--> running --same model--> at rest
 *                                                     running --new model--> adopted as the next round opens
 * </pre>
 *
 * A model is replaced only on clear evidence, with one exception. The runs during a graph's first load see only a part
 * of it, so the run for its marker starts afresh, as for a file. So does that for a load which dwarfs all before it.
 */
public final class GraphLearning {
    private static final Logger LOG = LoggerFactory.getLogger(GraphLearning.class);
    private static final long NEVER = Long.MAX_VALUE;
    private static final long NOT_YET = -1;

    /** The growth in votes after which a marker's run starts afresh again. */
    private static final long FRESH_GROWTH = 10;

    // A pause is a multiple of the last run's time, so that a steady feed keeps learning to a tenth of a core.
    private static final long PAUSE_PER_RUN_TIME = 9;
    private static final long LEAST_PAUSE_MILLIS = 1_000;
    private static final long MOST_PAUSE_MILLIS = 10 * 60 * 1000;

    /** A run that covers the changes since a round. */
    private record Run(CompletableFuture<EvidenceModel> result, AtomicBoolean cancelled, long since, long startedAt) {}

    private final IncrementalClustering clustering;
    private final PairWeights weights;
    private final LearningResources resources;

    private boolean learns;
    private OptionalDouble givenPenalty = OptionalDouble.empty();

    /** The number of votes when a marker last had a run that started afresh, or the model was restored. */
    private long establishedAt = NOT_YET;

    private boolean changed;

    /** The first round with a change that no run has seen. */
    private long unseenSince = NEVER;

    private long adoptedIn;
    private long pausedUntil = Long.MIN_VALUE;
    private @Nullable Run run;
    private @Nullable EvidenceModel proposed;
    private @Nullable String failure;

    public GraphLearning(IncrementalClustering clustering, LearningResources resources) {
        this.clustering = clustering;
        this.resources = resources;
        weights = new PairWeights(clustering);
        configure(GraphSettings.DEFAULTS);
    }

    public void configure(GraphSettings settings) {
        boolean learn = Objects.requireNonNullElse(settings.learn(), resources.byDefault);
        Double given = settings.unobservedPenalty();
        OptionalDouble penalty = given == null ? OptionalDouble.empty() : OptionalDouble.of(given);
        if (learn == learns && penalty.equals(givenPenalty)) {
            return;
        }
        cancel();
        learns = learn;
        givenPenalty = penalty;
        establishedAt = NOT_YET;
        changed = true;
        failure = null;
        if (learn) {
            weights.keepAll();
        }
        // A penalty that is no longer given stays until a run replaces it, or the clusters would merge and split again.
        weights.setModel(withGivenPenalty(learn ? weights.model() : EvidenceModel.AS_GIVEN));
    }

    /**
     * Goes on with the model from before a restart, if the graph still learns.
     *
     * @return false if that model needs votes which were given up while the graph was being read
     */
    public boolean restore(@Nullable SummaryModel stored) {
        if (stored == null || !learns) {
            return true;
        }
        EvidenceModel model = StoredModels.restore(stored);
        if (weights.dropped() && model.reweighs()) {
            return false;
        }
        weights.setModel(withGivenPenalty(model));
        establishedAt = weights.votes().votes();
        return true;
    }

    /** Sets the weight of the pair of two items from its votes. A negative number is an item that does not exist. */
    public void setVotes(int u, int v, GraphChange.Pair pair) {
        weights.set(u, v, pair);
        changed = true;
    }

    /** Call it before the item's number is given up. */
    public void removeItem(int item) {
        if (item >= 0) {
            weights.votes().removeItem(item);
            changed = true;
        }
    }

    /** Ends a round's changes, and adopts a proposed model. Returns whether there was one. */
    public boolean settle(long round) {
        unseenSince = changed && learns ? Math.min(unseenSince, round) : unseenSince;
        changed = false;
        EvidenceModel model = proposed;
        if (model == null) {
            return false;
        }
        proposed = null;
        run = null;
        adoptedIn = round;
        weights.setModel(model);
        resources.listener.modelChanged();
        return true;
    }

    /** Takes the result of a run that has ended, and starts the next if it is due. Returns whether the failure changed. */
    public boolean step(long now, boolean markerWaits) {
        String before = failure;
        Run last = run;
        if (last != null && proposed == null && last.result().isDone()) {
            finish(last, now);
        }
        boolean afresh = markerWaits && !established();
        if (run == null && learns && (afresh || (unseenSince != NEVER && (markerWaits || now >= pausedUntil)))) {
            start(now, afresh);
        }
        return !Objects.equals(before, failure);
    }

    /** Whether learning has seen every change up to this round, and any model that came of it is in use. */
    public boolean learnedUpTo(long round) {
        return !learns || (established() && unseenSince > round && (run == null || run.since() > round));
    }

    /** The round in which learning last replaced the model, or 0. */
    public long adoptedIn() {
        return adoptedIn;
    }

    /** Whether a new model waits for a round. */
    public boolean hasProposal() {
        return proposed != null;
    }

    public boolean running() {
        return run != null;
    }

    /** Whether some change waits for a run. */
    public boolean due() {
        return unseenSince != NEVER;
    }

    /** The model in use, or null if the graph does not learn. */
    public @Nullable SummaryModel model() {
        return learns ? StoredModels.store(weights.model()) : null;
    }

    /** Why the model is not being learned. */
    public @Nullable String failure() {
        return failure;
    }

    /** About how much heap the votes take. */
    public long bytes() {
        return weights.votes().bytes();
    }

    /** The part of {@link #bytes} that is kept only in case the graph begins to learn. */
    public long unusedBytes() {
        return learns ? 0 : bytes();
    }

    /** Frees the {@link #unusedBytes}. If there were any, the graph cannot begin to learn until it is read again. */
    public void dropUnusedVotes() {
        if (unusedBytes() > 0) {
            weights.dropVotes();
        }
    }

    public void cancel() {
        if (run != null) {
            run.cancelled().set(true);
        }
        run = null;
        proposed = null;
        unseenSince = NEVER;
    }

    private boolean established() {
        return weights.votes().votes() <= FRESH_GROWTH * establishedAt;
    }

    private EvidenceModel withGivenPenalty(EvidenceModel model) {
        return model.withUnobservedPenalty(givenPenalty.orElse(model.unobservedPenalty()));
    }

    private void start(long now, boolean afresh) {
        long bytes =
                LearningTask.bytes(clustering.totals().items(), weights.votes().votes());
        if (weights.dropped() || bytes > resources.mostBytes) {
            failure = "the graph is too large to learn from in this worker's heap, so its model stays as it is:"
                    + " restart the worker with a larger heap";
        } else {
            AtomicBoolean cancelled = new AtomicBoolean();
            CompletableFuture<EvidenceModel> result = resources.tryStart(bytes, () -> job(afresh, cancelled));
            if (result == null) {
                return;
            }
            run = new Run(result, cancelled, afresh ? 0 : unseenSince, now);
        }
        establishedAt = afresh ? weights.votes().votes() : establishedAt;
        unseenSince = NEVER;
    }

    private Supplier<EvidenceModel> job(boolean afresh, AtomicBoolean cancelled) {
        LearningTask task = new LearningTask(
                clustering.unsortedSnapshot(),
                new ObserverVotes(weights.votes()),
                weights.model(),
                givenPenalty,
                afresh);
        LearningResources.Listener listener = resources.listener;
        return () -> {
            Thread thread = Thread.currentThread();
            long start = System.nanoTime();
            EvidenceModel model = task.run(() -> cancelled.get() || thread.isInterrupted());
            listener.learned(System.nanoTime() - start);
            return model;
        };
    }

    private void finish(Run ended, long now) {
        long pause = PAUSE_PER_RUN_TIME * (now - ended.startedAt());
        pausedUntil = now + Math.max(LEAST_PAUSE_MILLIS, Math.min(MOST_PAUSE_MILLIS, pause));
        try {
            EvidenceModel model = ended.result().join();
            proposed = model.equals(weights.model()) ? null : model;
            failure = null;
        } catch (CompletionException e) {
            LOG.error("Learning a graph's model failed", e);
            failure = "learning met an internal error, so the model stays as it is: see the worker's log";
        }
        run = proposed == null ? null : ended;
    }
}
