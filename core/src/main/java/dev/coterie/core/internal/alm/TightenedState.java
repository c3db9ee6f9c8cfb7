package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one solve of the tightened program hands to the next: X, the multipliers and μ. It is immutable, and takes 8
 * bytes for every two items, observed or not, and about 80 for each cut: 0.7 MB at 300 items and 16 MB at 2,000.
 */
public final class TightenedState {
    private final Iterate iterate;
    /** For each item of the graph that is to be solved, its index in the iterate, or -1. */
    private final int[] origins;

    /** X and U are packed lower triangles. U is in units of μ. */
    record Iterate(int items, double mu, float[] primal, float[] dual, List<Inequality> cuts) {}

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
        return 8L * iterate.primal.length + 80L * iterate.cuts.size() + 4L * origins.length;
    }

    Iterate iterate() {
        return iterate;
    }

    /** Where the iterate has this entry, or -1 if it does not. */
    int entry(int u, int v) {
        boolean known = origins[u] >= 0 && origins[v] >= 0 && (u == v || origins[u] != origins[v]);
        return known ? LowerTriangle.index(origins[u], origins[v]) : -1;
    }

    /** The cuts whose items all remain, with their amounts. */
    List<Inequality> cuts() {
        int[] successors = new int[iterate.items];
        Arrays.fill(successors, -1);
        for (int item = 0; item < origins.length; item++) {
            if (origins[item] >= 0) {
                successors[origins[item]] = item;
            }
        }
        return iterate.cuts.stream()
                .flatMap(cut -> cut.renumber(successors).stream())
                .toList();
    }
}
