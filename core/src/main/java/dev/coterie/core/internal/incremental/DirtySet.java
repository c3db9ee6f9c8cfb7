package dev.coterie.core.internal.incremental;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A set of small numbers that is emptied in time proportional to its contents. */
final class DirtySet {
    private boolean[] marked = {};
    private IntArrayList numbers = new IntArrayList();

    void add(int number) {
        if (number >= marked.length) {
            marked = BooleanArrays.grow(marked, number + 1);
        }
        if (!marked[number]) {
            marked[number] = true;
            numbers.add(number);
        }
    }

    /** Empties the set, and returns its numbers in the order they came. */
    int[] take() {
        int[] taken = numbers.toIntArray();
        for (int number : taken) {
            marked[number] = false;
        }
        numbers = new IntArrayList();
        return taken;
    }
}
