package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One iterated local search: a clustering, and attempt after attempt to improve it. It runs on one thread at a time.
 *
 * <p>An attempt's outcome is polished and then recombined with the current clustering, which therefore never gets
 * worse. After too many failed attempts in a row, the search restarts from single items. Operators take turns, and
 * those that keep failing on this graph are skipped more and more often.
 */
final class IteratedSearch {
    private static final int PATIENCE = 24;
    private static final List<SearchOperator> OPERATORS = List.of(SearchOperator.values());

    private final SignedGraph graph;
    private final SearchGraph level;
    private final SplittableRandom random;
    private final WorkCounter counter;
    private final MultilevelDescent descent;
    private final AttemptFactory attempts;
    private final int[] failuresByOperator = new int[OPERATORS.size()];
    private ScoredClustering current;
    private @Nullable SearchAttempt attempt;
    private int turn;
    private int failures;

    IteratedSearch(
            SignedGraph graph,
            SearchGraph level,
            ScoredClustering start,
            SearchOperator first,
            SplittableRandom random,
            WorkCounter counter) {
        this.graph = graph;
        this.level = level;
        this.random = random;
        this.counter = counter;
        descent = new MultilevelDescent(random, counter, true);
        attempts = new AttemptFactory(level, descent, random, counter);
        current = start;
        turn = OPERATORS.indexOf(first);
    }

    ScoredClustering current() {
        return current;
    }

    long spent() {
        return counter.spent();
    }

    /** Goes on from another clustering. An attempt under way will be recombined with it. */
    void adopt(ScoredClustering candidate) {
        current = candidate;
        failures = 0;
    }

    /**
     * @param sweeps the usual length of an attempt that starts now
     * @param partners the clusterings to cross with
     */
    void advance(long work, double sweeps, List<ScoredClustering> partners) {
        for (long until = counter.spent() + work; counter.spent() < until; ) {
            if (attempt == null) {
                int[] partner = partners.get(random.nextInt(partners.size())).labels();
                attempt = failures == PATIENCE
                        ? attempts.restart(sweeps)
                        : attempts.start(OPERATORS.get(turn), current.labels(), partner, sweeps);
            }
            if (attempt.advance(until)) {
                conclude(attempt.result());
                attempt = null;
            }
        }
    }

    private void conclude(int[] outcome) {
        descent.cycle(level, outcome);
        ScoredClustering found = ScoredClustering.of(graph, Labels.normalize(outcome), counter);
        if (failures == PATIENCE) {
            adopt(found);
            return;
        }
        ScoredClustering recombined = current.recombine(found, graph, level, counter);
        boolean gained = recombined.beats(current);
        current = recombined;
        failures = gained ? 0 : failures + 1;
        failuresByOperator[turn] = gained ? 0 : failuresByOperator[turn] + 1;
        do {
            turn = (turn + 1) % OPERATORS.size();
        } while (random.nextInt(1 + failuresByOperator[turn]) > 0);
    }
}
