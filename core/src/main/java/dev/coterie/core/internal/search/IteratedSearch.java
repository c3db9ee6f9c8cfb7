package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One line of the search: a clustering, and trial after trial to improve it. It runs on one thread at a time.
 *
 * <p>A trial's outcome is polished and then fused with the island's clustering, which so never gets worse, until too
 * many trials in a row have failed. Then the island starts again from single items. Tactics take turns, and those that
 * keep failing on this graph miss more and more of them.
 */
final class IteratedSearch {
    private static final int PATIENCE = 24;
    private static final List<SearchOperator> TACTICS = List.of(SearchOperator.values());

    private final SignedGraph graph;
    private final SearchGraph level;
    private final SplittableRandom random;
    private final WorkCounter meter;
    private final MultilevelDescent descent;
    private final AttemptFactory trials;
    private final int[] failuresByTactic = new int[TACTICS.size()];
    private ScoredClustering current;
    private @Nullable SearchAttempt trial;
    private int turn;
    private int failures;

    IteratedSearch(
            SignedGraph graph,
            SearchGraph level,
            ScoredClustering start,
            SearchOperator first,
            SplittableRandom random,
            WorkCounter meter) {
        this.graph = graph;
        this.level = level;
        this.random = random;
        this.meter = meter;
        descent = new MultilevelDescent(random, meter, true);
        trials = new AttemptFactory(level, descent, random, meter);
        current = start;
        turn = TACTICS.indexOf(first);
    }

    ScoredClustering current() {
        return current;
    }

    long spent() {
        return meter.spent();
    }

    /** Goes on from another clustering. A trial under way will be fused with it. */
    void adopt(ScoredClustering candidate) {
        current = candidate;
        failures = 0;
    }

    /**
     * @param sweeps the usual length of a trial that starts now
     * @param partners the clusterings to cross with
     */
    void advance(long work, double sweeps, List<ScoredClustering> partners) {
        for (long until = meter.spent() + work; meter.spent() < until; ) {
            if (trial == null) {
                int[] partner = partners.get(random.nextInt(partners.size())).labels();
                trial = failures == PATIENCE
                        ? trials.restart(sweeps)
                        : trials.start(TACTICS.get(turn), current.labels(), partner, sweeps);
            }
            if (trial.advance(until)) {
                conclude(trial.result());
                trial = null;
            }
        }
    }

    private void conclude(int[] outcome) {
        descent.cycle(level, outcome);
        ScoredClustering found = ScoredClustering.of(graph, Labels.normalize(outcome), meter);
        if (failures == PATIENCE) {
            adopt(found);
            return;
        }
        ScoredClustering fused = current.fuse(found, graph, level, meter);
        boolean gained = fused.beats(current);
        current = fused;
        failures = gained ? 0 : failures + 1;
        failuresByTactic[turn] = gained ? 0 : failuresByTactic[turn] + 1;
        do {
            turn = (turn + 1) % TACTICS.size();
        } while (random.nextInt(1 + failuresByTactic[turn]) > 0);
    }
}
