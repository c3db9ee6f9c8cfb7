package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.DeadlineExpiredException;
import java.util.SplittableRandom;

/** Quick improvement of a clustering by moves, merges and splits, in time about linear in the pairs. */
public final class LocalSearch {
    private static final int MAX_CYCLES = 6;
    /**
     * A cycle that gains less than this share of the cost is the last: {@link ParallelSearch} does better from there.
     */
    private static final double WORTHWHILE = 0.01;

    private LocalSearch() {}

    /**
     * Returns normalized labels that cost no more than {@code start}, which is left as it is. Nothing moves unless
     * that gains more than rounding could explain. No single item has such a move left at the end, unless the deadline
     * passed; the first half millisecond or so of work is done whatever the deadline.
     *
     * @param start any labels; a negative one is a cluster of one
     */
    public static int[] polish(SignedGraph graph, int[] start, long seed, Deadline deadline) {
        int[] labels = Labels.normalize(start);
        double startCost = graph.cost(labels);
        SearchGraph level = SearchGraph.of(graph);
        MultilevelDescent descent = new MultilevelDescent(new SplittableRandom(seed), new WorkCounter(deadline), false);
        try {
            double cost = startCost;
            for (int cycle = 0; cycle < MAX_CYCLES && cost > 0; cycle++) {
                double gain = descent.cycle(level, labels);
                cost -= gain;
                if (gain <= WORTHWHILE * cost) {
                    break;
                }
            }
        } catch (DeadlineExpiredException e) {
            // Every move so far gained, so the labels are worth keeping.
        }
        return Labels.normalize(graph.cost(labels) <= startCost ? labels : start);
    }
}
