package dev.coterie.core.internal.graph;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The exact weights of a {@link SignedGraph} under construction. Only those that a double cannot hold take more room.
 */
public final class WeightArray {
    private final double[] doubles;
    private @Nullable BigDecimal @Nullable [] longWeights;

    public WeightArray(int slots) {
        doubles = new double[slots];
    }

    public void set(int slot, BigDecimal exact) {
        double near = Decimals.approximate(exact);
        set(slot, near, Decimals.of(near).compareTo(exact) == 0 ? null : exact);
    }

    public void copy(int slot, SignedGraph source, int sourceSlot) {
        set(slot, source.weight(sourceSlot), source.longWeight(sourceSlot));
    }

    public void copy(int slot, WeightArray source, int sourceSlot) {
        set(slot, source.doubles[sourceSlot], source.longWeights == null ? null : source.longWeights[sourceSlot]);
    }

    /** The graph on as many of the first slots as it has neighbours. This array may not be changed afterwards. */
    public SignedGraph toGraph(int[] offsets, int[] neighbours, int[] sizes, double penalty) {
        double[] weights = neighbours.length == doubles.length ? doubles : Arrays.copyOf(doubles, neighbours.length);
        return new SignedGraph(offsets, neighbours, weights, longWeights, sizes, penalty);
    }

    private void set(int slot, double near, @Nullable BigDecimal exact) {
        doubles[slot] = near;
        if (exact != null && longWeights == null) {
            longWeights = new BigDecimal[doubles.length];
        }
        if (longWeights != null) {
            longWeights[slot] = exact;
        }
    }
}
