package dev.coterie.api.internal.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Each pair's votes as a linked list in shared arrays, at 16 bytes a vote. A list is named by its first vote. A
 * constraint is a vote of infinite weight.
 */
final class VoteLists {
    static final int END = -1;

    private final IntArrayList observers = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final IntArrayList next = new IntArrayList();
    private int free = END;

    int observer(int vote) {
        return observers.getInt(vote);
    }

    double weight(int vote) {
        return weights.getDouble(vote);
    }

    int next(int vote) {
        return next.getInt(vote);
    }

    /** Starts a list, which must be {@linkplain #fill filled} before it is read. */
    int create() {
        if (free == END) {
            observers.add(0);
            weights.add(0);
            next.add(END);
            return next.size() - 1;
        }
        int vote = free;
        free = next.set(vote, END);
        return vote;
    }

    /** Replaces a list's votes with one or more others. The list keeps its name. */
    void fill(int list, int[] newObservers, double[] newWeights) {
        release(next.set(list, END));
        int vote = list;
        for (int i = 0; i < newObservers.length; i++) {
            if (i > 0) {
                int previous = vote;
                vote = create();
                next.set(previous, vote);
            }
            observers.set(vote, newObservers[i]);
            weights.set(vote, newWeights[i]);
        }
    }

    void release(int list) {
        for (int vote = list; vote != END; ) {
            int following = next.set(vote, free);
            free = vote;
            vote = following;
        }
    }
}
