package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.graph.LongHeap;
import java.util.Arrays;

/** Dijkstra's search from one item, an item at a time so that two searches can take turns. */
final class ShortestPaths {
    private static final float UNREACHED = Float.POSITIVE_INFINITY;

    final float[] distances;
    final int[] parents;
    /** The slot through which each item was reached. */
    private final int[] slots;
    /** The items with a finite distance, in the order they got one. */
    private final int[] reached;

    private int reachedCount;

    /** Entries of (distance bits, item). Outdated ones stay until they come to the top. */
    private final LongHeap heap = new LongHeap();

    ShortestPaths(int items) {
        distances = new float[items];
        Arrays.fill(distances, UNREACHED);
        parents = new int[items];
        slots = new int[items];
        reached = new int[items];
    }

    void startAt(int source) {
        for (int i = 0; i < reachedCount; i++) {
            distances[reached[i]] = UNREACHED;
        }
        reachedCount = 0;
        heap.clear();
        reach(source, 0, -1, -1);
    }

    /** The distance of the next item. Every item that is nearer has been taken. */
    float radius() {
        return heap.isEmpty() ? UNREACHED : Float.intBitsToFloat((int) (heap.peek() >>> 32));
    }

    int[] reached() {
        return Arrays.copyOf(reached, reachedCount);
    }

    int peek() {
        return (int) heap.peek();
    }

    int take() {
        int item = peek();
        do {
            heap.poll();
        } while (!heap.isEmpty() && radius() > distances[peek()]);
        return item;
    }

    /** Records a path that is shorter than the one known. */
    void reach(int item, float distance, int parent, int slot) {
        if (distances[item] == UNREACHED) {
            reached[reachedCount++] = item;
        }
        distances[item] = distance;
        parents[item] = parent;
        slots[item] = slot;
        heap.add((long) Float.floatToRawIntBits(distance) << 32 | item);
    }

    /** Adds to the length of each slot on the path to an item, and returns the path's new length. */
    float lengthen(int end, float[] lengths, float extra) {
        float length = 0;
        for (int item = end; parents[item] >= 0; item = parents[item]) {
            lengths[slots[item]] += extra;
            length += lengths[slots[item]];
        }
        return length;
    }
}
