package dev.coterie.core.internal.question;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The most doubtful way to cut a cluster in two, among the prefixes of a maximum adjacency ordering (one phase of Stoer
 * and Wagner's minimum cut). The ordering takes in a whole dense group before it crosses a thin bridge.
 *
 * @param order the members' positions in the ordering
 * @param prefix how many of them lie on the first side; 0 when there is no cut with two or more on each side
 */
record WeakestSplit(int[] order, int prefix, double score) {
    private record Candidate(int member, double attachment) {}

    static WeakestSplit of(ClusterPairs pairs) {
        int size = pairs.members.length;
        int[] order = new int[size];
        boolean[] taken = new boolean[size];
        double[] attachment = new double[size];
        Queue<Candidate> candidates = new PriorityQueue<>(
                Comparator.comparingDouble(Candidate::attachment).reversed().thenComparingInt(Candidate::member));
        for (int member = 0; member < size; member++) {
            candidates.add(new Candidate(member, 0));
        }
        double across = 0;
        double bestScore = 0;
        int bestPrefix = 0;
        for (int count = 0; count < size; ) {
            Candidate next = candidates.remove();
            int member = next.member();
            if (taken[member] || next.attachment() != attachment[member]) {
                continue;
            }
            taken[member] = true;
            order[count++] = member;
            across += pairs.support[member] - 2 * attachment[member];
            pairs.forEachInside(member, (other, weight) -> {
                if (!taken[other]) {
                    attachment[other] += weight;
                    candidates.add(new Candidate(other, attachment[other]));
                }
            });
            double score = QuestionRanking.chance(1, across) * Math.min(count, size - count);
            if (count >= 2 && size - count >= 2 && score > bestScore) {
                bestScore = score;
                bestPrefix = count;
            }
        }
        return new WeakestSplit(order, bestPrefix, bestScore);
    }
}
