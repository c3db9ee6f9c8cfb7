package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;

/**
 * A random walk over the clusterings of a level. Each item in turn is offered its cheapest move, and takes it with
 * probability min(1, exp(-loss / temperature)).
 */
interface MetropolisWalk {
    /** Starts from normalized labels, in whichever form is quicker for so many clusters. */
    static MetropolisWalk from(SearchGraph level, int[] labels, long seed) {
        return DenseWalk.suits(level, Labels.count(labels))
                ? new DenseWalk(level, labels, seed)
                : new SparseWalk(level, labels, seed);
    }

    /** The rough work of one pass over all items. */
    static long sweepWork(SearchGraph level, int[] labels) {
        long items = level.items();
        return 100 + 10 * items + Math.min(level.slots(), 4 * items * Labels.count(labels));
    }

    /** Offers a move to the items from {@code from} up to {@code to}, and returns the work done. */
    long visit(int from, int to, double temperature);

    /** How much the cost has risen since the start. */
    double rise();

    /** The current labels. They change as the walk goes on. */
    int[] labels();
}
