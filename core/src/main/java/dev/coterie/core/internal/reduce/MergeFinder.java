package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link SafeMerge}s that can be applied one after another.
 *
 * <p>All are tested on the same graph. That is sound because merging other items never weakens a merge's inequality,
 * by the triangle inequality, as long as each item whose row it reads has not itself been merged before.
 */
final class MergeFinder {
    /** How many of an item's heaviest pairs are tried as twins, which bounds the work on dense graphs. */
    private static final int TWIN_TRIES = 8;

    /** Near underflow a double is no longer within the margin of its exact weight. */
    private static final double LIGHTEST = 1e-280;

    private final SignedGraph graph;
    private final boolean[] merged;
    /** The summed magnitudes of each item's stored weights. */
    private final double[] masses;

    private final long totalSize;
    /** The share of the summed magnitudes by which an inequality must hold: none where sums are exact. */
    private final double margin;

    private MergeFinder(SignedGraph graph) {
        this.graph = graph;
        merged = new boolean[graph.items()];
        totalSize = graph.totalSize();
        margin = graph.sumsAreExact() ? 0 : 1e-8;
        masses = new double[graph.items()];
        for (int u = 0; u < masses.length; u++) {
            double mass = 0;
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                mass += Math.abs(graph.weight(slot));
            }
            masses[u] = mass;
        }
    }

    static List<SafeMerge> find(SignedGraph graph, Deadline deadline) {
        MergeFinder finder = new MergeFinder(graph);
        List<SafeMerge> merges = new ArrayList<>();
        for (int u = 0; u < graph.items() && (u % 4096 != 4095 || !deadline.expired()); u++) {
            SafeMerge merge = finder.merged[u] ? null : finder.mergeOf(u);
            if (merge != null) {
                merges.add(merge);
                finder.merged[u] = true;
                finder.merged[merge.v()] = true;
            }
        }
        return merges;
    }

    private @Nullable SafeMerge mergeOf(int u) {
        int heaviest = -1;
        double heaviestWeight = 0;
        long unstored = totalSize - graph.size(u);
        for (int slot = graph.start(u); slot < graph.end(u); slot++) {
            unstored -= graph.penalty() > 0 ? graph.size(graph.neighbour(slot)) : 0;
            if (graph.weight(slot) > heaviestWeight) {
                heaviestWeight = graph.weight(slot);
                heaviest = graph.neighbour(slot);
            }
        }
        if (heaviestWeight < LIGHTEST) {
            return null;
        }
        double total = masses[u] + graph.penalty() * (double) (graph.size(u) * unstored);
        if (2 * heaviestWeight >= total * (1 + margin)) {
            return new SafeMerge(u, heaviest, 1, 0);
        }
        int tries = 0;
        for (int slot = graph.start(u); slot < graph.end(u) && tries < TWIN_TRIES; slot++) {
            int v = graph.neighbour(slot);
            if (graph.weight(slot) >= heaviestWeight / 2 && !merged[v]) {
                tries++;
                if (twins(u, v, graph.weight(slot))) {
                    return new SafeMerge(u, v, graph.size(v), graph.size(u));
                }
            }
        }
        return null;
    }

    /** With these factors the penalties of a pair that neither row stores cancel. */
    private boolean twins(int u, int v, double weight) {
        double a = graph.size(v);
        double b = graph.size(u);
        double room = (a + b) * weight * (1 - margin);
        if (graph.penalty() == 0 && Math.abs(a * (masses[u] - weight) - b * (masses[v] - weight)) > room) {
            // Rows differ by at least as much as their masses do, and most pairs fail here without v's being read.
            return false;
        }
        int inU = graph.start(u);
        int inV = graph.start(v);
        while (room >= 0 && (inU < graph.end(u) || inV < graph.end(v))) {
            int nextOfU = inU < graph.end(u) ? graph.neighbour(inU) : Integer.MAX_VALUE;
            int nextOfV = inV < graph.end(v) ? graph.neighbour(inV) : Integer.MAX_VALUE;
            int x = Math.min(nextOfU, nextOfV);
            double unstored = -graph.penalty() * a * b * graph.size(x);
            double fromU = nextOfU == x ? a * graph.weight(inU++) : unstored;
            double fromV = nextOfV == x ? b * graph.weight(inV++) : unstored;
            if (x != u && x != v) {
                room -= Math.abs(fromU - fromV) + margin * (Math.abs(fromU) + Math.abs(fromV));
            }
        }
        return room >= 0;
    }
}
