package dev.coterie.core.internal.bound;

/** Reads paths out of search trees, in which a root's parent is -1. */
final class TreePaths {
    private TreePaths() {}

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

    /** Turns the cycle that closes a path so that its ends are the pair on which the path changes cluster, if any. */
    static int[] closeAtCrossing(int[] path, int[] labels) {
        int start = 0;
        for (int i = 1; i < path.length; i++) {
            if (labels[path[i]] != labels[path[i - 1]]) {
                start = i;
            }
        }
        int[] turned = new int[path.length];
        for (int i = 0; i < path.length; i++) {
            turned[i] = path[(start + i) % path.length];
        }
        return turned;
    }

    private static int length(int[] parents, int end) {
        int length = 0;
        for (int item = end; item >= 0; item = parents[item]) {
            length++;
        }
        return length;
    }
}
