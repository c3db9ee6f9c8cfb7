package dev.coterie.core.internal.bound;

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

    /** A binary heap of (distance bits, item), in which outdated entries stay until they surface. */
    private long[] heap = new long[16];

    private int heapSize;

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
        heapSize = 0;
        reach(source, 0, -1, -1);
    }

    /** The distance of the next item. Every item that is nearer has been taken. */
    float radius() {
        return heapSize == 0 ? UNREACHED : Float.intBitsToFloat((int) (heap[0] >>> 32));
    }

    int[] reached() {
        return Arrays.copyOf(reached, reachedCount);
    }

    int peek() {
        return (int) heap[0];
    }

    int take() {
        int item = peek();
        do {
            pop();
        } while (heapSize > 0 && radius() > distances[peek()]);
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
        if (heapSize == heap.length) {
            heap = Arrays.copyOf(heap, 2 * heapSize);
        }
        long entry = (long) Float.floatToRawIntBits(distance) << 32 | item;
        int hole = heapSize++;
        while (hole > 0 && heap[(hole - 1) >> 1] > entry) {
            heap[hole] = heap[(hole - 1) >> 1];
            hole = (hole - 1) >> 1;
        }
        heap[hole] = entry;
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

    private void pop() {
        long entry = heap[--heapSize];
        int hole = 0;
        for (int child = 1; child < heapSize; child = 2 * hole + 1) {
            if (child + 1 < heapSize && heap[child + 1] < heap[child]) {
                child++;
            }
            if (heap[child] >= entry) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = entry;
    }
}
