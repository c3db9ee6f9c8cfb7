package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import java.util.SplittableRandom;

/**
 * Multilevel descent, after the Leiden algorithm of Traag, Waltman and van Eck.
 *
 * <p>A cycle moves items while that gains, gathers each cluster's items into small groups, runs a cycle on the level
 * whose items are those groups, and moves items again. Moving a group splits a cluster or, once the group is the whole
 * cluster, merges two.
 */
final class MultilevelDescent {
    private static final int MAX_DEPTH = 24;
    /** Rounding leaves a contracted level slightly asymmetric, so gains alone do not rule out endless moves. */
    private static final int MAX_VISITS_PER_ITEM = 1000;

    private final SplittableRandom random;
    private final WorkCounter counter;
    private final boolean separating;

    /** With {@code separating}, whatever has no net pull to its cluster leaves it, although that gains nothing. */
    MultilevelDescent(SplittableRandom random, WorkCounter counter, boolean separating) {
        this.random = random;
        this.counter = counter;
        this.separating = separating;
    }

    /** Improves the labels in place, and returns the fall in cost. */
    double cycle(SearchGraph level, int[] labels) {
        return cycle(level, labels, 0);
    }

    private double cycle(SearchGraph level, int[] labels, int depth) {
        int[] order = order(level.items());
        double gain = settle(new MutableClustering(level, labels), order);
        int[] groups = Coarsening.of(level, labels, order, counter);
        if (depth == MAX_DEPTH || Labels.count(groups) == level.items()) {
            return gain;
        }
        int[] coarse = LabelProjection.restrict(labels, groups);
        double coarseGain = cycle(level.contract(groups, counter), coarse, depth + 1);
        System.arraycopy(LabelProjection.expand(coarse, groups), 0, labels, 0, labels.length);
        // Moves that gain nothing only separate what had no pull, which seldom unsettles anything.
        return coarseGain == 0 ? gain : gain + coarseGain + settle(new MutableClustering(level, labels), order);
    }

    /** Moves single items until no move gains, and returns the fall in cost. */
    double settle(SearchGraph level, int[] labels) {
        return settle(new MutableClustering(level, labels), order(level.items()));
    }

    private double settle(MutableClustering partition, int[] order) {
        double total = 0;
        for (int pass = 0; pass < MAX_VISITS_PER_ITEM; pass++) {
            double gain = drain(partition, new ActiveItems(order));
            total += gain;
            // Under a penalty a move also concerns items that are not neighbours, which the active items miss.
            if (gain == 0 || partition.level.penalty() == 0) {
                break;
            }
        }
        return total;
    }

    private double drain(MutableClustering partition, ActiveItems active) {
        SearchGraph level = partition.level;
        double gain = 0;
        for (long visits = (long) MAX_VISITS_PER_ITEM * level.items(); visits > 0 && !active.isEmpty(); visits--) {
            int item = active.poll();
            double loss = partition.cheapestMove(item);
            if (loss < -level.slack()[item]
                    || (separating && loss <= 0 && partition.target() == MutableClustering.ALONE)) {
                int from = partition.labels[item];
                partition.move(item, partition.target());
                active.moved(partition, item, from);
                counter.spend(3L * level.degree(item));
                gain -= loss;
            } else {
                active.rest(item, partition.margin(item, loss));
            }
            counter.spend(30 + 3L * level.degree(item));
        }
        return gain;
    }

    /** A random order. On a large level, runs of consecutive items stay together, which spares the cache. */
    int[] order(int items) {
        int run = 1 + (items >> 12);
        int[] runs = Labels.singletons((items + run - 1) / run);
        int[] order = new int[items];
        int count = 0;
        for (int left = runs.length; left > 0; left--) {
            int pick = random.nextInt(left);
            for (int item = runs[pick] * run, end = Math.min(items, item + run); item < end; item++) {
                order[count++] = item;
            }
            runs[pick] = runs[left - 1];
        }
        return order;
    }
}
