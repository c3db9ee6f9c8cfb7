package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.Arrays;

/**
 * A graph, or a contraction of one, in the form that suits moves: one level of the multilevel search. It is immutable,
 * and its rows are not sorted.
 *
 * <p>Every pair, stored or not, weighs {@code weights[slot] - penalty * size(u) * size(v)}: stored weights have the
 * penalty added back. So the penalty between an item and a cluster follows from the cluster's size alone, and
 * contraction only adds up weights and sizes.
 *
 * @param slack for each item, how much rounding can be in a sum over its row; a smaller gain is no gain
 */
record SearchGraph(int[] offsets, int[] neighbours, double[] weights, int[] sizes, double penalty, double[] slack) {
    private static final double ROUNDING = Math.ulp(1.0);

    static SearchGraph of(SignedGraph graph) {
        int items = graph.items();
        int[] sizes = new int[items];
        Arrays.setAll(sizes, graph::size);
        double[] weights =
                graph.penalty() == 0 ? graph.weights() : graph.weights().clone();
        double[] slack = new double[items];
        for (int u = 0; u < items; u++) {
            slack[u] = slack(graph.degree(u), shiftRow(graph, u, weights));
        }
        return new SearchGraph(graph.offsets(), graph.neighbours(), weights, sizes, graph.penalty(), slack);
    }

    /** Adds the penalty back to a row, and returns the magnitude of all the terms involved. */
    private static double shiftRow(SignedGraph graph, int u, double[] weights) {
        double magnitude = 0;
        for (int slot = graph.start(u); slot < graph.end(u); slot++) {
            magnitude += Math.abs(weights[slot]);
            if (graph.penalty() != 0) {
                double shift = graph.penalty() * ((long) graph.size(u) * graph.size(graph.neighbour(slot)));
                weights[slot] += shift;
                magnitude += shift;
            }
        }
        return magnitude;
    }

    private static double slack(int terms, double magnitude) {
        return (terms + 4) * ROUNDING * magnitude;
    }

    int items() {
        return sizes.length;
    }

    int slots() {
        return offsets[items()];
    }

    int degree(int item) {
        return offsets[item + 1] - offsets[item];
    }

    /** The item whose row holds the slot. */
    int itemAt(int slot) {
        int found = Arrays.binarySearch(offsets, slot);
        int item = found < 0 ? -found - 2 : found;
        while (offsets[item + 1] == slot) {
            item++;
        }
        return item;
    }

    /** The level with one item for each of the groups, which are numbered from 0 without gaps. */
    SearchGraph contract(int[] groups, WorkCounter counter) {
        int[][] members = Labels.members(groups);
        Contraction contraction = new Contraction(this, groups, members.length);
        for (int group = 0; group < members.length; group++) {
            contraction.addRow(group, members[group], counter);
        }
        return contraction.result();
    }

    private static final class Contraction {
        private final SearchGraph fine;
        private final int[] groups;
        private final int[] offsets;
        private final int[] sizes;
        private final double[] slack;
        /** One past the latest slot given to each neighbour; it is in the current row if past that row's start. */
        private final int[] slotAfter;

        private int[] neighbours = new int[0];
        private double[] weights = new double[0];
        private int slots;
        private int terms;
        private double magnitude;

        Contraction(SearchGraph fine, int[] groups, int count) {
            this.fine = fine;
            this.groups = groups;
            offsets = new int[count + 1];
            sizes = new int[count];
            slack = new double[count];
            slotAfter = new int[count];
        }

        void addRow(int group, int[] members, WorkCounter counter) {
            if (slots + sizes.length > neighbours.length) {
                long capacity = Math.min(fine.slots() + (long) sizes.length, 2L * slots + 4L * sizes.length);
                neighbours = Arrays.copyOf(neighbours, (int) capacity);
                weights = Arrays.copyOf(weights, (int) capacity);
            }
            terms = 0;
            magnitude = 0;
            for (int member : members) {
                addMember(group, member);
                counter.spend(40 + 6L * fine.degree(member));
            }
            offsets[group + 1] = slots;
            slack[group] = slack(terms, magnitude);
        }

        private void addMember(int group, int member) {
            sizes[group] += fine.sizes[member];
            int rowStart = offsets[group];
            for (int slot = fine.offsets[member], end = fine.offsets[member + 1]; slot < end; slot++) {
                int other = groups[fine.neighbours[slot]];
                if (other != group) {
                    if (slotAfter[other] <= rowStart) {
                        neighbours[slots++] = other;
                        slotAfter[other] = slots;
                    }
                    weights[slotAfter[other] - 1] += fine.weights[slot];
                    magnitude += Math.abs(fine.weights[slot]);
                    terms++;
                }
            }
        }

        SearchGraph result() {
            return new SearchGraph(offsets, neighbours, weights, sizes, fine.penalty, slack);
        }
    }
}
