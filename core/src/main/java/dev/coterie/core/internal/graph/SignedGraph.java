package dev.coterie.core.internal.graph;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable symmetric weight matrix in compressed rows: positive is similar, negative is dissimilar.
 *
 * <p>Each stored pair appears in the rows of both its items, and a row is sorted by neighbour. A pair that is not
 * stored weighs {@code -penalty * size(u) * size(v)}, which is 0 without an unobserved penalty. An item's size is
 * the number of original items that were contracted into it. A stored weight is the pair's whole weight, penalty
 * included, so it may be 0. All weights are finite.
 *
 * <p>The problem is defined by the exact weights: the {@link Decimals} that the doubles stand for or, where a
 * contraction has summed more digits than a double holds, that sum. A double has the sign of its exact weight and
 * lies within {@link Decimals#ERROR} of it.
 *
 * <p>A clustering is an {@code int[]} of labels in {@code [0, items)}. Its cost is the weight of the similar pairs
 * that it splits plus the magnitude of the dissimilar pairs that it joins.
 */
public final class SignedGraph {
    private final int[] offsets;
    private final int[] neighbours;
    private final double[] weights;
    private final @Nullable BigDecimal @Nullable [] longWeights;
    private final int[] sizes;
    private final double penalty;

    /** Takes ownership of arrays that already satisfy the class's invariants. */
    public SignedGraph(int[] offsets, int[] neighbours, double[] weights, int[] sizes, double penalty) {
        this(offsets, neighbours, weights, null, sizes, penalty);
    }

    /** @param longWeights by slot, the exact weights that their doubles do not stand for; null if there are none */
    public SignedGraph(
            int[] offsets,
            int[] neighbours,
            double[] weights,
            @Nullable BigDecimal @Nullable [] longWeights,
            int[] sizes,
            double penalty) {
        this.longWeights = longWeights;
        this.offsets = offsets;
        this.neighbours = neighbours;
        this.weights = weights;
        this.sizes = sizes;
        this.penalty = penalty;
    }

    public int items() {
        return sizes.length;
    }

    /** The number of stored pairs. */
    public int pairs() {
        return offsets[items()] / 2;
    }

    /** The first slot of the item's row. */
    public int start(int item) {
        return offsets[item];
    }

    /** One past the last slot of the item's row. */
    public int end(int item) {
        return offsets[item + 1];
    }

    public int degree(int item) {
        return end(item) - start(item);
    }

    public int neighbour(int slot) {
        return neighbours[slot];
    }

    public double weight(int slot) {
        return weights[slot];
    }

    public int size(int item) {
        return sizes[item];
    }

    public double penalty() {
        return penalty;
    }

    /** The slot of v in u's row, or a negative number when the pair is not stored. */
    public int slot(int u, int v) {
        return Arrays.binarySearch(neighbours, start(u), end(u), v);
    }

    /** The weight of any pair of distinct items, stored or not. */
    public double weight(int u, int v) {
        int slot = slot(u, v);
        return slot >= 0 ? weights[slot] : -penalty * ((long) sizes[u] * sizes[v]);
    }

    public BigDecimal exactWeight(int slot) {
        BigDecimal exact = longWeight(slot);
        return exact != null ? exact : Decimals.of(weights[slot]);
    }

    /** The exact weight of any pair of distinct items, stored or not. */
    public BigDecimal exactWeight(int u, int v) {
        int slot = slot(u, v);
        return slot >= 0 ? exactWeight(slot) : Decimals.times(-penalty, (long) sizes[u] * sizes[v]);
    }

    /** The slot's exact weight, if its double does not stand for it. */
    public @Nullable BigDecimal longWeight(int slot) {
        return longWeights == null ? null : longWeights[slot];
    }

    /** The same problem with these pairs stored too. */
    public SignedGraph storing(List<Link> more) {
        // The pattern is built with weights of 1, since a stored weight of 0 must stay stored.
        PairList list = new PairList();
        for (int u = 0; u < items(); u++) {
            for (int slot = start(u); slot < end(u) && neighbours[slot] < u; slot++) {
                list.add(u, neighbours[slot], 1);
            }
        }
        more.stream().filter(pair -> slot(pair.a(), pair.b()) < 0).forEach(pair -> list.add(pair.a(), pair.b(), 1));
        SignedGraph pattern = list.toGraph(items());
        WeightArray own = new WeightArray(pattern.weights.length);
        for (int u = 0; u < items(); u++) {
            for (int slot = pattern.start(u); slot < pattern.end(u); slot++) {
                int old = slot(u, pattern.neighbours[slot]);
                if (old >= 0) {
                    own.copy(slot, this, old);
                } else {
                    own.set(slot, exactWeight(u, pattern.neighbours[slot]));
                }
            }
        }
        return own.toGraph(pattern.offsets, pattern.neighbours, sizes, penalty);
    }

    /** The same pattern with other exact weights, one per slot. */
    public SignedGraph withWeights(WeightArray newWeights) {
        return newWeights.toGraph(offsets, neighbours, sizes, penalty);
    }

    /** The same stored pairs under another unobserved penalty. Shares the arrays. */
    public SignedGraph withPenalty(double newPenalty) {
        return new SignedGraph(offsets, neighbours, weights, longWeights, sizes, newPenalty);
    }

    /** The same pattern with other weights, one per slot. */
    public SignedGraph withWeights(double[] newWeights) {
        return new SignedGraph(offsets, neighbours, newWeights, sizes, penalty);
    }

    /** The backing array of row starts, for kernels. Read only. */
    public int[] offsets() {
        return offsets;
    }

    /** The backing array of neighbours by slot, for kernels. Read only. */
    public int[] neighbours() {
        return neighbours;
    }

    /** The backing array of weights by slot, for kernels. Read only. */
    public double[] weights() {
        return weights;
    }

    /** The mean magnitude of the stored weights, or 1 if there are none: the scale of a typical pair. */
    public double meanMagnitude() {
        return Arrays.stream(weights).map(Math::abs).average().orElse(1);
    }

    public long totalSize() {
        long total = 0;
        for (int size : sizes) {
            total += size;
        }
        return total;
    }

    /** Whether weights are multiples of 1/16, and so small that their sums stay exact even when scaled by a size. */
    public boolean sumsAreExact() {
        double totalSize = (double) totalSize();
        double total = penalty * totalSize * totalSize;
        boolean whole = penalty * 16 == Math.rint(penalty * 16);
        for (double weight : weights) {
            whole &= weight * 16 == Math.rint(weight * 16);
            total += Math.abs(weight);
        }
        // Sixteenths below 1e11 have at most 15 digits, and so stand for themselves.
        return whole && total * totalSize < 0x1p47 && (total < 1e11 ? longWeights == null : weightsAreWhole());
    }

    /** Whether every cost is a whole number, and so exact below 2^53. */
    public boolean weightsAreWhole() {
        for (double weight : weights) {
            if (weight != Math.rint(weight) || Math.abs(weight) >= 0x1p53) {
                return false;
            }
        }
        return penalty == Math.rint(penalty) && longWeights == null;
    }

    /** Whether any pair weighs less than 0, so that one cluster of all items has a cost. */
    public boolean hasDissimilarPair() {
        for (double weight : weights) {
            if (weight < 0) {
                return true;
            }
        }
        return penalty > 0 && pairs() < (long) items() * (items() - 1) / 2;
    }

    /** The cost of a clustering. Only non-negative terms are summed, so small costs keep their precision. */
    public double cost(int[] labels) {
        double cost = 0;
        long storedInside = 0;
        for (int u = 0; u < items(); u++) {
            double row = 0;
            for (int slot = end(u) - 1; slot >= start(u) && neighbours[slot] > u; slot--) {
                int v = neighbours[slot];
                if (labels[u] == labels[v]) {
                    row += Math.max(0, -weights[slot]);
                    storedInside += (long) sizes[u] * sizes[v];
                } else {
                    row += Math.max(0, weights[slot]);
                }
            }
            cost += row;
        }
        return penalty == 0 ? cost : cost + penalty * (pairsInside(labels) - storedInside);
    }

    public BigDecimal exactCost(int[] labels) {
        BigDecimal cost = BigDecimal.ZERO;
        long storedInside = 0;
        for (int u = 0; u < items(); u++) {
            for (int slot = start(u); slot < end(u) && neighbours[slot] < u; slot++) {
                boolean joined = labels[u] == labels[neighbours[slot]];
                storedInside += joined ? (long) sizes[u] * sizes[neighbours[slot]] : 0;
                if (joined == (weights[slot] < 0)) {
                    cost = cost.add(exactWeight(slot).abs());
                }
            }
        }
        return penalty == 0 ? cost : cost.add(Decimals.times(penalty, pairsInside(labels) - storedInside));
    }

    private long pairsInside(int[] labels) {
        int[] clusterSize = new int[items()];
        long inside = 0;
        for (int u = 0; u < items(); u++) {
            inside += (long) clusterSize[labels[u]] * sizes[u];
            clusterSize[labels[u]] += sizes[u];
        }
        return inside;
    }
}
