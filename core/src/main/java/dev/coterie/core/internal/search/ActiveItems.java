package dev.coterie.core.internal.search;

/**
 * The items that may have a gainful move, first in, first out.
 *
 * <p>An inactive item has a margin: at least what its cheapest move would lose. Neighbours' moves lower the margin,
 * and the item returns when none is left. This keeps an item with many pairs from being looked at again and again.
 */
final class ActiveItems {
    private final int[] queue;
    private final boolean[] inactive;
    private final double[] margins;
    private int head;
    private int count;

    /** Starts with every item, in the given order. */
    ActiveItems(int[] order) {
        queue = order.clone();
        count = order.length;
        inactive = new boolean[count];
        margins = new double[count];
    }

    boolean isEmpty() {
        return count == 0;
    }

    int poll() {
        int item = queue[head];
        head = head + 1 == queue.length ? 0 : head + 1;
        count--;
        return item;
    }

    /** Sets aside a polled item that stays where it is. */
    void rest(int item, double margin) {
        inactive[item] = true;
        margins[item] = margin;
    }

    /** Sets aside a polled item that made its best move, and queues the neighbours that may now gain by moving. */
    void moved(MutableClustering clustering, int item, int from) {
        rest(item, 0);
        SearchGraph level = clustering.level;
        int to = clustering.labels[item];
        for (int slot = level.offsets()[item], end = level.offsets()[item + 1]; slot < end; slot++) {
            int other = level.neighbours()[slot];
            double weight = level.weights()[slot];
            if (inactive[other] && clustering.labels[other] != (weight > 0 ? to : from)) {
                margins[other] -= 2 * Math.abs(weight);
                if (margins[other] <= 0) {
                    inactive[other] = false;
                    int tail = head + count++;
                    queue[tail < queue.length ? tail : tail - queue.length] = other;
                }
            }
        }
    }
}
