package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.DeadlineExpiredException;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.SolverStage;
import dev.coterie.core.internal.run.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The search for a cheaper clustering: an island model, in which each island is an {@link IteratedSearch}.
 *
 * <p>The islands work in slices of equal counted work. Between slices, what each has found is recombined with the best
 * clustering, in a fixed order. So the outcome depends on the graph, the seed and the rounds, and not on threads or
 * time.
 *
 * <p>The search does not know how long it has. Its age is the square root of its work so far, counted in passes over
 * the graph. The number of islands and the length of their attempts both grow with that age: quick gains come first,
 * and long, slow runs later.
 */
public final class ParallelSearch implements SolverStage {
    private static final int MIN_ISLANDS = 2;
    private static final int MAX_ISLANDS = 16;
    /** Each island may hold a contraction of the graph, so a large graph gets fewer. */
    private static final int MAX_SLOTS_OF_ALL_ISLANDS = 1 << 25;

    private static final double AGE_PER_ISLAND = 16;
    private static final double MIN_PASSES = 20;
    private static final double PASSES_PER_AGE = 3;
    private static final long MIN_SLICE = 250_000;
    /** A smaller round is over before other threads would be of use. */
    private static final long PARALLEL_FROM = 4_000_000;

    // The search gives up once it has gone without a gain for so long, by both measures.
    private static final double FUTILE_WORK_PER_ITEM_SQUARED = 200_000;
    private static final double FUTILE_MULTIPLE = 20;

    private final SignedGraph graph;
    private final SearchGraph level;
    private final SplittableRandom random;
    private final Workers workers;
    private final Deadline deadline;
    private final WorkCounter counter;
    private final List<IteratedSearch> islands = new ArrayList<>();
    private ScoredClustering best = new ScoredClustering(new int[0], Double.POSITIVE_INFINITY);
    private int[] lastIncumbent = new int[0];
    private long granted;
    private long spentAtLastGain;
    private boolean unreported;
    private volatile boolean expired;

    public ParallelSearch(SignedGraph graph, long seed, Workers workers, Deadline deadline) {
        this.graph = graph;
        this.workers = workers;
        this.deadline = deadline;
        level = SearchGraph.of(graph);
        random = new SplittableRandom(seed);
        counter = new WorkCounter(deadline);
    }

    /** A descent is never interrupted, so a round may overrun. The next rounds then do that much less. */
    @Override
    public void advance(long work, Incumbent incumbent) {
        granted += work;
        Workers threads = work < PARALLEL_FROM ? Workers.inline() : workers;
        double enough = incumbent.bound() + (incumbent.cost() - incumbent.target());
        ScoredClustering known = new ScoredClustering(incumbent.labels(), incumbent.cost());
        untilDeadline(() -> {
            adoptIncumbent(known);
            while (spent() < granted && best.cost() > enough && !exhausted()) {
                runSlice(threads);
            }
        });
        unreported = best.beats(known);
        // Work that a closed gap left undone is not owed.
        granted = Math.min(granted, spent());
    }

    private void adoptIncumbent(ScoredClustering known) {
        if (Arrays.equals(known.labels(), lastIncumbent) || Arrays.equals(known.labels(), best.labels())) {
            return;
        }
        lastIncumbent = known.labels();
        if (islands.isEmpty()) {
            best = known;
            return;
        }
        if (known.beats(best)) {
            islands.stream()
                    .max(Comparator.comparingDouble(island -> island.current().cost()))
                    .orElseThrow()
                    .adopt(known);
        }
        absorb(known);
    }

    private void runSlice(Workers threads) {
        long sweep = MetropolisWalk.sweepWork(level, best.labels());
        // With few clusters a sweep is much cheaper than a pass over all pairs, and an attempt has that many more of
        // them.
        double pass = Math.max(sweep, level.slots());
        double age = Math.sqrt(spent() / pass);
        populate(age);
        List<ScoredClustering> partners = new ArrayList<>();
        islands.forEach(island -> partners.add(island.current()));
        partners.add(best);
        long work = Math.max(MIN_SLICE, 4 * sweep);
        double sweeps = Math.max(MIN_PASSES, PASSES_PER_AGE * age) * pass / sweep;
        threads.forEach(islands.size(), i -> untilDeadline(() -> islands.get(i).advance(work, sweeps, partners)));
        for (int i = 0; i < islands.size(); i++) {
            ScoredClustering found = islands.get(i).current();
            if (!Arrays.equals(found.labels(), partners.get(i).labels())) {
                absorb(found);
            }
        }
    }

    private void populate(double age) {
        int affordable = Math.min(MAX_ISLANDS, MAX_SLOTS_OF_ALL_ISLANDS / (1 + level.slots()));
        while (islands.size() < Math.max(MIN_ISLANDS, Math.min(affordable, age / AGE_PER_ISLAND))) {
            SearchOperator first = islands.isEmpty() ? SearchOperator.MERGE : SearchOperator.REHEAT;
            islands.add(new IteratedSearch(graph, level, best, first, random.split(), new WorkCounter(deadline)));
        }
    }

    private void absorb(ScoredClustering found) {
        ScoredClustering before = best;
        if (found.beats(best)) {
            best = found; // in case the deadline cuts the crossover short
        }
        best = before.recombine(found, graph, level, counter);
        if (best.beats(before)) {
            // Regions from two clusterings may leave an item between them in the wrong cluster.
            int[] labels = best.labels().clone();
            new MultilevelDescent(random, counter, true).settle(level, labels);
            best = ScoredClustering.of(graph, Labels.normalize(labels), counter);
            spentAtLastGain = spent();
        }
    }

    private void untilDeadline(Runnable task) {
        try {
            task.run();
        } catch (DeadlineExpiredException e) {
            expired = true;
        }
    }

    private long spent() {
        long spent = counter.spent();
        for (IteratedSearch island : islands) {
            spent += island.spent();
        }
        return spent;
    }

    @Override
    public boolean exhausted() {
        double futile = Math.max(
                FUTILE_WORK_PER_ITEM_SQUARED * graph.items() * graph.items(), FUTILE_MULTIPLE * spentAtLastGain);
        return expired || spent() - spentAtLastGain >= futile;
    }

    @Override
    public List<int[]> takeClusterings() {
        List<int[]> found = unreported ? List.of(best.labels().clone()) : List.of();
        unreported = false;
        return found;
    }
}
