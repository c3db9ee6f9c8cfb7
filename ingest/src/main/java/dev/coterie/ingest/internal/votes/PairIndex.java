package dev.coterie.ingest.internal.votes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers a graph's pairs densely, and finds them by both items or by one.
 *
 * <p>Pair p has two ends, 2p at its lesser id and 2p + 1 at the other. An item's ends form a doubly linked list. There
 * is no object for a pair, because collecting millions of them stops the stream for seconds.
 */
final class PairIndex {
    static final int NONE = -1;

    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(2);
    private final List<ItemState> items = new ArrayList<>();
    private final IntArrayList previousEnds = new IntArrayList();
    private final IntArrayList nextEnds = new IntArrayList();
    private final IntArrayList free = new IntArrayList();

    PairIndex() {
        numbers.defaultReturnValue(NONE);
    }

    /** The pair's number, or {@link #NONE}. */
    int find(ItemState one, ItemState other) {
        return numbers.get(key(one, other));
    }

    /** Gives a pair that has no number one that was freed, or else the next. */
    int add(ItemState one, ItemState other) {
        int pair = free.isEmpty() ? items.size() / 2 : free.popInt();
        boolean ordered = one.id.compareTo(other.id) < 0;
        link(2 * pair, ordered ? one : other);
        link(2 * pair + 1, ordered ? other : one);
        numbers.put(key(one, other), pair);
        return pair;
    }

    void remove(int pair) {
        numbers.remove(key(a(pair), b(pair)));
        unlink(2 * pair);
        unlink(2 * pair + 1);
        free.add(pair);
    }

    /** Whether it has had pairs, and has none now. */
    boolean isVacated() {
        return numbers.isEmpty() && !free.isEmpty();
    }

    ItemState a(int pair) {
        return items.get(2 * pair);
    }

    ItemState b(int pair) {
        return items.get(2 * pair + 1);
    }

    IntStream all() {
        return IntStream.range(0, items.size() / 2).filter(pair -> a(pair).number != ItemState.NOBODY.number);
    }

    /** A copy, so the caller may remove them as it goes. */
    IntArrayList pairsOf(ItemState item) {
        IntArrayList pairs = new IntArrayList();
        for (int end = item.firstEnd; end != NONE; end = nextEnds.getInt(end)) {
            pairs.add(end / 2);
        }
        return pairs;
    }

    private void link(int end, ItemState item) {
        if (end == items.size()) {
            items.add(item);
            previousEnds.add(NONE);
            nextEnds.add(item.firstEnd);
        } else {
            items.set(end, item);
            previousEnds.set(end, NONE);
            nextEnds.set(end, item.firstEnd);
        }
        if (item.firstEnd != NONE) {
            // Not set(), which would wait for the old value to come from memory.
            previousEnds.elements()[item.firstEnd] = end;
        }
        item.firstEnd = end;
    }

    private void unlink(int end) {
        int previous = previousEnds.getInt(end);
        int next = nextEnds.getInt(end);
        ItemState item = items.set(end, ItemState.NOBODY);
        if (previous == NONE) {
            item.firstEnd = next;
        } else {
            nextEnds.set(previous, next);
        }
        if (next != NONE) {
            previousEnds.set(next, previous);
        }
    }

    private static long key(ItemState one, ItemState other) {
        return (long) Math.min(one.number, other.number) << Integer.SIZE | Math.max(one.number, other.number);
    }
}
