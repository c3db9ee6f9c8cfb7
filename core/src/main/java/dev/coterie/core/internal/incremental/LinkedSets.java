package dev.coterie.core.internal.incremental;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Items in labelled sets, each a ring of links: a move takes constant time, and a listing the size of its set. */
final class LinkedSets {
    private final IntArrayList freeLabels = new IntArrayList();
    private int labelCount;
    private int count;
    private int[] labelOf = {};
    private int[] next = {};
    private int[] previous = {};
    private int[] first = {};
    private int[] sizes = {};

    /** The number of sets that have items. */
    int count() {
        return count;
    }

    int of(int item) {
        return labelOf[item];
    }

    int size(int label) {
        return sizes[label];
    }

    int[] members(int label) {
        return members(label, sizes[label]);
    }

    /** At most so many members of a set. */
    int[] members(int label, int limit) {
        int[] members = new int[Math.min(limit, sizes[label])];
        for (int i = 0, item = first[label]; i < members.length; i++, item = next[item]) {
            members[i] = item;
        }
        return members;
    }

    /** The label of a new, empty set. */
    int open() {
        if (!freeLabels.isEmpty()) {
            return freeLabels.popInt();
        }
        if (labelCount == sizes.length) {
            first = grown(first, labelCount);
            sizes = grown(sizes, labelCount);
        }
        return labelCount++;
    }

    /** Lets the label of an empty set be used again. */
    void release(int label) {
        freeLabels.push(label);
    }

    void add(int item, int label) {
        if (item >= labelOf.length) {
            labelOf = grown(labelOf, item);
            next = grown(next, item);
            previous = grown(previous, item);
        }
        labelOf[item] = label;
        if (sizes[label]++ == 0) {
            count++;
            first[label] = item;
            previous[item] = item;
        }
        int last = previous[first[label]];
        link(last, item);
        link(item, first[label]);
    }

    void remove(int item) {
        int label = labelOf[item];
        link(previous[item], next[item]);
        if (first[label] == item) {
            first[label] = next[item];
        }
        if (--sizes[label] == 0) {
            count--;
        }
    }

    void move(int item, int label) {
        remove(item);
        add(item, label);
    }

    private void link(int from, int to) {
        next[from] = to;
        previous[to] = from;
    }

    private static int[] grown(int[] array, int index) {
        return Arrays.copyOf(array, index + index / 4 + 4);
    }
}
