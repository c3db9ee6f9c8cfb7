package dev.coterie.core.internal.search;

import java.util.Arrays;

/** A binary heap of items, highest priority first. An item may be in it more than once. */
final class ItemHeap {
    /** From index 1: the priority's bits, made to sort as an int, above the item. */
    private long[] heap = new long[64];

    private int count;

    void clear() {
        count = 0;
    }

    boolean isEmpty() {
        return count == 0;
    }

    void add(int item, float priority) {
        if (++count == heap.length) {
            heap = Arrays.copyOf(heap, 2 * count);
        }
        int bits = Float.floatToRawIntBits(priority);
        long entry = ((long) (bits ^ ((bits >> 31) >>> 1)) << 32) | item;
        int index = count;
        for (; index > 1 && heap[index / 2] < entry; index /= 2) {
            heap[index] = heap[index / 2];
        }
        heap[index] = entry;
    }

    int poll() {
        long top = heap[1];
        long entry = heap[count--];
        int index = 1;
        for (int child = 2; child <= count; child = 2 * index) {
            if (child < count && heap[child + 1] > heap[child]) {
                child++;
            }
            if (heap[child] <= entry) {
                break;
            }
            heap[index] = heap[child];
            index = child;
        }
        heap[index] = entry;
        return (int) top;
    }
}
