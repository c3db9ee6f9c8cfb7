package dev.coterie.api.internal.graph;

import static dev.coterie.core.internal.explain.ClusteredGraph.UNPLACED;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Which item is in which cluster. Members form a doubly linked list, so a move takes constant time. */
final class ClusterMembership {
    private static final int END = -1;

    final NameHandles names = new NameHandles();
    private final IntArrayList first = new IntArrayList();
    private final IntArrayList sizes = new IntArrayList();
    private final IntArrayList clusterOf = new IntArrayList();
    private final IntArrayList next = new IntArrayList();
    private final IntArrayList previous = new IntArrayList();

    int of(int item) {
        return item < clusterOf.size() ? clusterOf.getInt(item) : UNPLACED;
    }

    int size(int cluster) {
        return sizes.getInt(cluster);
    }

    int[] members(int cluster) {
        int[] members = new int[size(cluster)];
        int item = first.getInt(cluster);
        for (int i = members.length - 1; i >= 0; i--) {
            members[i] = item;
            item = next.getInt(item);
        }
        return members;
    }

    /** Puts an unplaced item into a cluster, which is created if need be. */
    void place(int item, String id) {
        int cluster = names.intern(id);
        if (cluster == sizes.size()) {
            sizes.add(0);
            first.add(END);
        }
        while (clusterOf.size() <= item) {
            clusterOf.add(UNPLACED);
            next.add(END);
            previous.add(END);
        }
        int head = first.set(cluster, item);
        next.set(item, head);
        previous.set(item, END);
        if (head != END) {
            previous.set(head, item);
        }
        clusterOf.set(item, cluster);
        sizes.set(cluster, size(cluster) + 1);
    }

    /** Takes an item out of its cluster, if it has one. A cluster left empty is gone. */
    void unplace(int item) {
        int cluster = of(item);
        if (cluster == UNPLACED) {
            return;
        }
        int before = previous.getInt(item);
        int after = next.getInt(item);
        if (before == END) {
            first.set(cluster, after);
        } else {
            next.set(before, after);
        }
        if (after != END) {
            previous.set(after, before);
        }
        clusterOf.set(item, UNPLACED);
        sizes.set(cluster, size(cluster) - 1);
        if (size(cluster) == 0) {
            names.remove(cluster);
        }
    }
}
