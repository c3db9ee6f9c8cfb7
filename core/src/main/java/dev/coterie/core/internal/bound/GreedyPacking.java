package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.branchcut.CutRow;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Packs conflicted cycles into the reduced weights, short ones first.
 *
 * <p>A packing whose bound meets a clustering's cost has exactly one of that clustering's disagreements on each
 * cycle, so only such cycles are taken. For a disagreement (u, v) they are the paths of agreeing pairs that start in
 * u's cluster and move to v's at most once.
 */
final class GreedyPacking {
    private static final long WORK_PER_PAIR = 1500;
    /** How many slots each end of a search may scan in the first pass. Later passes reach further. */
    private static final long FIRST_REACH = 500;

    private static final long LEAST_WORK = 1_000_000;
    /** What rounding leaves of a pair's weight is not worth a cycle. */
    private static final double NEGLIGIBLE = 1e-9;

    private final PairTable table;
    private final SignedGraph graph;
    private final ReducedWeights reduced;
    private final int[] labels;
    private final WorkBudget budget;
    private final long workPerPass;
    /** By slot: the pair agrees with the clustering and has weight left. */
    private final boolean[] open;

    private final int[] visit;
    private final int[] parent;
    private final int[][] queues;
    private int search;

    GreedyPacking(PairTable table, ReducedWeights reduced, int[] labels, WorkBudget budget) {
        this.table = table;
        this.graph = table.graph();
        this.reduced = reduced;
        this.labels = labels;
        this.budget = budget;
        workPerPass = LEAST_WORK + WORK_PER_PAIR * graph.pairs();
        open = new boolean[2 * graph.pairs()];
        visit = new int[graph.items()];
        parent = new int[graph.items()];
        queues = new int[2][graph.items()];
    }

    void run() {
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                open[slot] = agreement(table.ofSlot(slot)) > 0;
            }
        }
        budget.spend(20L * graph.pairs());
        packTriangles();
        long limit = budget.spent() + workPerPass;
        int[] waiting = IntStream.range(0, table.count())
                .filter(pair -> agreement(pair) < 0)
                .toArray();
        int count = waiting.length;
        for (long reach = FIRST_REACH; count > 0; reach *= 4) {
            int kept = 0;
            for (int i = 0; i < count && budget.spent() < limit && !budget.expired(); i++) {
                int pair = waiting[i];
                Found found = Found.CYCLE;
                while (found == Found.CYCLE && agreement(pair) < 0 && budget.spent() < limit) {
                    found = packShortestCycle(table.first(pair), table.second(pair), reach);
                }
                if (found == Found.NOTHING_IN_REACH) {
                    waiting[kept++] = pair;
                }
            }
            count = kept;
        }
    }

    private enum Found {
        CYCLE,
        NOTHING_IN_REACH,
        NOTHING
    }

    /** 1 if what is left of the pair's weight agrees with the clustering, -1 if it disagrees, 0 if it is used up. */
    private int agreement(int pair) {
        double left = reduced.reducedWeight(pair);
        if (Math.abs(left) <= NEGLIGIBLE * Math.abs(table.weight(pair)) || table.weight(pair) == 0) {
            return 0;
        }
        return (left > 0) == table.joins(labels, pair) ? 1 : -1;
    }

    private void packTriangles() {
        int[] slotTo = new int[graph.items()];
        Arrays.fill(slotTo, -1);
        long limit = budget.spent() + workPerPass;
        for (int u = 0; u < graph.items() && budget.spent() < limit && !budget.expired(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                slotTo[graph.neighbour(slot)] = slot;
            }
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                int v = graph.neighbour(slot);
                if (!open[slot] && graph.degree(v) <= graph.degree(u)) {
                    packTrianglesOn(u, slot, slotTo);
                }
            }
            if (graph.penalty() > 0 && table.hasRoom()) {
                packUnobservedTriangles(u, slotTo);
            }
        }
    }

    private void packTrianglesOn(int u, int slotOfV, int[] slotTo) {
        int v = graph.neighbour(slotOfV);
        int pair = table.ofSlot(slotOfV);
        boolean wanted = agreement(pair) < 0;
        int slot = graph.start(v);
        for (; wanted && slot < graph.end(v); slot++) {
            int w = graph.neighbour(slot);
            if (open[slot]
                    && slotTo[w] >= graph.start(u)
                    && open[slotTo[w]]
                    && (labels[w] == labels[u] || labels[w] == labels[v])) {
                fill(TreePaths.closeAtCrossing(new int[] {u, w, v}, labels));
                wanted = agreement(pair) < 0;
            }
        }
        budget.spend(5 + 3L * (slot - graph.start(v)));
    }

    /** Closes two similar pairs (u, v) and (v, w) with the unobserved pair (u, w). */
    private void packUnobservedTriangles(int u, int[] slotTo) {
        long limit = budget.spent() + WORK_PER_PAIR * graph.degree(u);
        for (int near = graph.start(u); near < graph.end(u) && budget.spent() < limit; near++) {
            int v = graph.neighbour(near);
            for (int far = graph.start(v); far < graph.end(v) && isSimilar(near); far++) {
                int w = graph.neighbour(far);
                budget.spend(4);
                if (open[far] && labels[w] == labels[v] && w != u && slotTo[w] < graph.start(u)) {
                    int closing = table.obtain(u, w);
                    budget.spend(40);
                    if (reduced.reducedWeight(closing) < 0 && agreement(closing) != 0) {
                        fill(new int[] {u, v, w});
                    }
                }
            }
        }
    }

    private boolean isSimilar(int slot) {
        return reduced.reducedWeight(table.ofSlot(slot)) > 0 && agreement(table.ofSlot(slot)) != 0;
    }

    /** Breadth-first from both ends, always on the side that will then have scanned less. */
    private Found packShortestCycle(int u, int v, long reach) {
        search += 2;
        int[] ends = {u, v};
        int[] heads = new int[2];
        int[] tails = {1, 1};
        long[] scanned = new long[2];
        for (int side = 0; side < 2; side++) {
            queues[side][0] = ends[side];
            visit[ends[side]] = search + side;
            parent[ends[side]] = -1;
        }
        while (heads[0] < tails[0] && heads[1] < tails[1]) {
            int side = scanned[0] + graph.degree(queues[0][heads[0]]) <= scanned[1] + graph.degree(queues[1][heads[1]])
                    ? 0
                    : 1;
            int item = queues[side][heads[side]++];
            int own = labels[item];
            int goal = labels[ends[1 - side]];
            scanned[side] += graph.degree(item);
            if (scanned[side] > reach) {
                return Found.NOTHING_IN_REACH;
            }
            budget.spend(20 + 4L * graph.degree(item));
            for (int slot = graph.start(item); slot < graph.end(item); slot++) {
                int next = graph.neighbour(slot);
                if (!open[slot] || visit[next] == search + side || (labels[next] != own && labels[next] != goal)) {
                    continue;
                }
                if (visit[next] == search + 1 - side) {
                    fill(TreePaths.closeAtCrossing(TreePaths.join(parent, item, parent, next), labels));
                    return Found.CYCLE;
                }
                visit[next] = search + side;
                parent[next] = item;
                queues[side][tails[side]++] = next;
            }
        }
        return Found.NOTHING;
    }

    private void fill(int[] path) {
        CutRow cycle = table.row(new Inequality.Cycle(path, 0));
        reduced.fill(cycle);
        for (int pair : cycle.pairs()) {
            if (pair < graph.pairs() && agreement(pair) <= 0) {
                open[graph.slot(table.first(pair), table.second(pair))] = false;
                open[graph.slot(table.second(pair), table.first(pair))] = false;
            }
        }
        budget.spend(100L * path.length);
    }
}
