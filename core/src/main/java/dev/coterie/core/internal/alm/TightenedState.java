package dev.coterie.core.internal.alm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one solve of the tightened program hands to the next: X, the multipliers and μ. It is immutable, and takes 8
 * bytes for every two items, observed or not, and about 60 for each cut: 0.7 MB at 300 items and 16 MB at 2,000.
 */
public final class TightenedState {
    private final Iterate iterate;
    /** For each item of the graph that is to be solved, its index in the iterate, or -1. */
    private final int[] origins;

    /** X and U are packed lower triangles. The cuts' multipliers are in units of μ, as U is. */
    record Iterate(
            int items, double mu, float[] primal, float[] dual, int[][] cuts, int[] centres, double[] multipliers) {}

    TightenedState(Iterate iterate) {
        this(iterate, IntStream.range(0, iterate.items).toArray());
    }

    private TightenedState(Iterate iterate, int[] origins) {
        this.iterate = iterate;
        this.origins = origins;
    }

    /**
     * The same state for a changed graph, whose pairs may differ too. Shares this state's arrays.
     *
     * @param oldIndexOfNewItem each new item's index in this state, or -1 if it had none
     */
    public TightenedState remap(int[] oldIndexOfNewItem) {
        return new TightenedState(iterate, PaperState.compose(origins, oldIndexOfNewItem));
    }

    public int items() {
        return origins.length;
    }

    /** About the heap that the state holds on to. */
    public long bytes() {
        return 8L * iterate.primal.length + 60L * iterate.cuts.length + 4L * origins.length;
    }

    Iterate iterate() {
        return iterate;
    }

    /** Where the iterate has this entry, or -1 if it does not. */
    int entry(int u, int v) {
        boolean known = origins[u] >= 0 && origins[v] >= 0 && (u == v || origins[u] != origins[v]);
        return known ? LowerTriangle.index(origins[u], origins[v]) : -1;
    }

    /** New copies of the cuts whose items all remain. */
    List<TwoPartitionCut> cuts() {
        int[] successors = new int[iterate.items];
        Arrays.fill(successors, -1);
        for (int item = 0; item < origins.length; item++) {
            if (origins[item] >= 0) {
                successors[origins[item]] = item;
            }
        }
        List<TwoPartitionCut> cuts = new ArrayList<>();
        for (int index = 0; index < iterate.cuts.length; index++) {
            int[] items = Arrays.stream(iterate.cuts[index])
                    .map(old -> successors[old])
                    .toArray();
            if (Arrays.stream(items).allMatch(item -> item >= 0)) {
                cuts.add(new TwoPartitionCut(items, iterate.centres[index], iterate.multipliers[index]));
            }
        }
        return cuts;
    }
}
