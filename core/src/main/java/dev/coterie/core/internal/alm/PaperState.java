package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.DenseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What one solve of the paper's program hands to the next: K's eigenpairs, the multiplier Y, and the level from which
 * λ and μ follow. It is immutable, and takes 8 bytes a pair and 4 bytes for each item and column of the eigensolver.
 */
public final class PaperState {
    private final Iterate iterate;
    /** For each item of the graph that is to be solved, its index in the iterate, or -1. */
    private final int[] origins;

    /** Y is stored by lower-triangle rows. The first {@code values.length} vectors are K's. */
    private record Iterate(
            double level,
            double[] values,
            int width,
            float[] vectors,
            int[] offsets,
            int[] neighbours,
            float[] multipliers,
            float[] diagonal) {}

    private PaperState(Iterate iterate, int[] origins) {
        this.iterate = iterate;
        this.origins = origins;
    }

    static PaperState of(
            SignedGraph graph, double level, double[] values, DenseMatrix vectors, double[] bySlot, double[] diagonal) {
        int items = graph.items();
        int[] offsets = new int[items + 1];
        int[] neighbours = new int[graph.pairs()];
        float[] multipliers = new float[graph.pairs()];
        int count = 0;
        for (int u = 0; u < items; u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                neighbours[count] = graph.neighbour(slot);
                multipliers[count++] = (float) bySlot[slot];
            }
            offsets[u + 1] = count;
        }
        Iterate iterate = new Iterate(
                level,
                values,
                vectors.columns(),
                floats(vectors.data()),
                offsets,
                neighbours,
                multipliers,
                floats(diagonal));
        return new PaperState(iterate, IntStream.range(0, items).toArray());
    }

    /**
     * The same state for a changed graph, whose pairs may differ too. Shares this state's arrays.
     *
     * @param oldIndexOfNewItem each new item's index in this state, or -1 if it had none
     */
    public PaperState remap(int[] oldIndexOfNewItem) {
        return new PaperState(iterate, compose(origins, oldIndexOfNewItem));
    }

    static int[] compose(int[] origins, int[] oldIndexOfNewItem) {
        return Arrays.stream(oldIndexOfNewItem)
                .map(old -> old < 0 ? -1 : origins[old])
                .toArray();
    }

    public int items() {
        return origins.length;
    }

    /** About the heap that the state holds on to. */
    public long bytes() {
        return 4L * (iterate.vectors.length + origins.length)
                + 8L * (iterate.neighbours.length + iterate.diagonal.length);
    }

    double level() {
        return iterate.level;
    }

    double[] values() {
        return iterate.values;
    }

    /** The eigensolver's block, with zero rows for new items. */
    DenseMatrix vectors() {
        DenseMatrix vectors = DenseMatrix.zeros(items(), iterate.width);
        for (int item = 0; item < items(); item++) {
            for (int column = 0; origins[item] >= 0 && column < iterate.width; column++) {
                vectors.set(item, column, iterate.vectors[origins[item] * iterate.width + column]);
            }
        }
        return vectors;
    }

    /** An entry of Y, or the fallback for a pair or an item that is new. */
    double multiplier(int u, int v, double fallback) {
        int row = Math.max(origins[u], origins[v]);
        int column = Math.min(origins[u], origins[v]);
        if (column < 0) {
            return fallback;
        }
        if (u == v) {
            return iterate.diagonal[row];
        }
        int at = Arrays.binarySearch(iterate.neighbours, iterate.offsets[row], iterate.offsets[row + 1], column);
        return at < 0 ? fallback : iterate.multipliers[at];
    }

    private static float[] floats(double[] values) {
        float[] narrowed = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            narrowed[i] = (float) values[i];
        }
        return narrowed;
    }
}
