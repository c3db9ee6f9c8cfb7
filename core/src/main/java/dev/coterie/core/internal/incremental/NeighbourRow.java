package dev.coterie.core.internal.incremental;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One item's neighbours, each with a value other than 0. Copied on write once it is shared.
 *
 * <p>A short row is kept in ascending order, which takes no memory but moves part of the row at each change. A hub's row
 * is in no order and has a hash index instead, so that building or deleting a hub takes linear time.
 */
final class NeighbourRow {
    static final int HUB_FROM = 4096;
    static final NeighbourRow EMPTY = new NeighbourRow(new int[0], new double[0], 0, null).share();

    private int[] neighbours;
    private double[] values;
    private int size;
    private boolean shared;

    /** Each neighbour's slot, for a hub. Only the newest copy of a row is searched, so a copy takes the index over. */
    private @Nullable Int2IntMap slots;

    private NeighbourRow(int[] neighbours, double[] values, int size, @Nullable Int2IntMap slots) {
        this.neighbours = neighbours;
        this.values = values;
        this.size = size;
        this.slots = slots;
    }

    int size() {
        return size;
    }

    int neighbour(int slot) {
        return neighbours[slot];
    }

    double value(int slot) {
        return values[slot];
    }

    double valueOf(int neighbour) {
        int slot = find(neighbour);
        return slot < 0 ? 0 : values[slot];
    }

    /** Freezes the row, so that another thread may read it. */
    NeighbourRow share() {
        shared = true;
        return this;
    }

    /** The row with a neighbour's value changed, where 0 removes it: this one, or a copy if this one is shared. */
    NeighbourRow with(int neighbour, double value) {
        NeighbourRow row = shared ? new NeighbourRow(neighbours.clone(), values.clone(), size, slots) : this;
        int slot = find(neighbour);
        if (slot < 0) {
            row.insert(~slot, neighbour, value);
        } else if (value == 0) {
            row.remove(slot);
        } else {
            row.values[slot] = value;
        }
        return row.size == 0 ? EMPTY : row;
    }

    /** The number of neighbours in the hash index. */
    int indexed() {
        return slots == null ? 0 : size;
    }

    /** The neighbour's slot, or else the complement of the slot that it would take. */
    private int find(int neighbour) {
        return slots == null
                ? Arrays.binarySearch(neighbours, 0, size, neighbour)
                : slots.getOrDefault(neighbour, ~size);
    }

    private void insert(int slot, int neighbour, double value) {
        if (size == neighbours.length) {
            resize();
        }
        System.arraycopy(neighbours, slot, neighbours, slot + 1, size - slot);
        System.arraycopy(values, slot, values, slot + 1, size - slot);
        neighbours[slot] = neighbour;
        values[slot] = value;
        size++;
        if (slots != null) {
            slots.put(neighbour, slot);
        } else if (size == HUB_FROM) {
            slots = new Int2IntOpenHashMap(size);
            for (int each = 0; each < size; each++) {
                slots.put(neighbours[each], each);
            }
        }
    }

    private void remove(int slot) {
        size--;
        if (slots == null) {
            System.arraycopy(neighbours, slot + 1, neighbours, slot, size - slot);
            System.arraycopy(values, slot + 1, values, slot, size - slot);
        } else {
            slots.put(neighbours[size], slot);
            slots.remove(neighbours[slot]);
            neighbours[slot] = neighbours[size];
            values[slot] = values[size];
        }
        if (2 * size + 4 < neighbours.length) {
            resize();
        }
    }

    /** Rows are most of a worker's heap, so they keep little room to spare. */
    private void resize() {
        int capacity = (size + size / 4 + 4) & ~1;
        neighbours = Arrays.copyOf(neighbours, capacity);
        values = Arrays.copyOf(values, capacity);
    }
}
