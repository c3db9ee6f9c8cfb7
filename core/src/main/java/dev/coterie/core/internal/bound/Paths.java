package dev.coterie.core.internal.bound;

/** Reads paths out of search trees, in which a root's parent is -1. */
final class Paths {
    private Paths() {}

    /** The items from the first tree's root to {@code last}, then from {@code next} to the second tree's root. */
    static int[] join(int[] firstParents, int last, int[] secondParents, int next) {
        int head = length(firstParents, last);
        int[] path = new int[head + length(secondParents, next)];
        for (int item = last, i = head - 1; item >= 0; item = firstParents[item]) {
            path[i--] = item;
        }
        for (int item = next, i = head; item >= 0; item = secondParents[item]) {
            path[i++] = item;
        }
        return path;
    }

    private static int length(int[] parents, int end) {
        int length = 0;
        for (int item = end; item >= 0; item = parents[item]) {
            length++;
        }
        return length;
    }
}
