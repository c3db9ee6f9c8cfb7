package dev.coterie.worker.internal.mirror;

import java.util.Arrays;

/** One item's neighbours in ascending order, each with a value other than 0. Copied on write once it is shared. */
public final class Row {
    static final Row EMPTY = new Row(new int[0], new double[0], 0).share();

    private int[] neighbours;
    private double[] values;
    private int size;
    private boolean shared;

    private Row(int[] neighbours, double[] values, int size) {
        this.neighbours = neighbours;
        this.values = values;
        this.size = size;
    }

    public int size() {
        return size;
    }

    public int neighbour(int slot) {
        return neighbours[slot];
    }

    public double value(int slot) {
        return values[slot];
    }

    double valueOf(int neighbour) {
        int slot = Arrays.binarySearch(neighbours, 0, size, neighbour);
        return slot < 0 ? 0 : values[slot];
    }

    /** Freezes the row, so that another thread may read it. */
    Row share() {
        shared = true;
        return this;
    }

    /** The row with a neighbour's value changed, where 0 removes it: this one, or a copy if this one is shared. */
    Row with(int neighbour, double value) {
        Row row = shared ? new Row(neighbours.clone(), values.clone(), size) : this;
        int slot = Arrays.binarySearch(neighbours, 0, size, neighbour);
        if (slot < 0) {
            row.insert(-slot - 1, neighbour, value);
        } else if (value == 0) {
            row.remove(slot);
        } else {
            row.values[slot] = value;
        }
        return row.size == 0 ? EMPTY : row;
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
    }

    private void remove(int slot) {
        size--;
        System.arraycopy(neighbours, slot + 1, neighbours, slot, size - slot);
        System.arraycopy(values, slot + 1, values, slot, size - slot);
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
