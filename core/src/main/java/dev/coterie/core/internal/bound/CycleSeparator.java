package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Inequality;
import java.util.stream.IntStream;

/**
 * Finds violated cycles: pairs that are split further than the length of some path between their items. A call that
 * runs out of work leaves off at an item, and the next goes on from there.
 */
final class CycleSeparator {
    private static final long WORK_FOR_UNOBSERVED = 20_000_000;
    /** Passes take turns: a high toll finds short cycles, and a low one finds slight violations. */
    private static final double[] TOLLS = {1e-2, 1e-3, 1e-2, 1e-4};

    private static final double LEAST_DEVIATION = 0.05;
    /** Steers paths away from pairs whose weight is used up. */
    private static final double USED_SHARE_TOLL = 0.04;

    private final PairTable table;
    private final SignedGraph graph;
    private final LinearRelaxation relaxation;
    private final WorkBudget budget;
    private final PathFinder paths;
    private int passes;
    private int nextSource;

    CycleSeparator(PairTable table, LinearRelaxation relaxation, WorkBudget budget) {
        this.table = table;
        this.graph = table.graph();
        this.relaxation = relaxation;
        this.budget = budget;
        paths = new PathFinder(graph.items(), budget);
    }

    /**
     * Adds cycles that hold one of a clustering's disagreements, as {@link GreedyPacking} does. Such a cycle is
     * violated when the point deviates from the clustering further on the disagreement than on all its other pairs.
     * Few disagreements deviate at all, so on a large graph this is far cheaper than a search for every split pair.
     */
    int separateAround(int[] labels, long work) {
        SupportGraph agreeing = SupportGraph.of(
                table,
                pair -> agrees(pair, labels),
                pair -> deviation(pair, labels) + USED_SHARE_TOLL * relaxation.usedShare(pair),
                budget);
        paths.use(agreeing, TOLLS[0], labels);
        long[] furthestFirst = IntStream.range(0, table.count())
                .filter(pair ->
                        table.weight(pair) != 0 && !agrees(pair, labels) && deviation(pair, labels) > LEAST_DEVIATION)
                .mapToLong(pair -> (long) (1e6 * (1 - deviation(pair, labels))) << 32 | pair)
                .sorted()
                .toArray();
        budget.spend(6L * table.count() + 50L * furthestFirst.length);
        long limit = budget.spent() + work;
        int added = 0;
        for (int i = 0; i < furthestFirst.length && goesOn(limit); i++) {
            int pair = (int) furthestFirst[i];
            paths.startAt(table.first(pair));
            added += add(TreePaths.closeAtCrossing(
                    paths.pathTo(table.second(pair), (float) deviation(pair, labels)), labels));
        }
        return added;
    }

    private boolean agrees(int pair, int[] labels) {
        return table.joins(labels, pair) ? table.weight(pair) > 0 : table.weight(pair) < 0;
    }

    private double deviation(int pair, int[] labels) {
        return table.joins(labels, pair) ? relaxation.split(pair) : 1 - relaxation.split(pair);
    }

    /** Adds cycles that are made of one split pair and a path of joined ones. */
    int separate(SupportGraph joined, SupportGraph split, long work) {
        paths.use(joined, TOLLS[passes++ % TOLLS.length], null);
        long limit = budget.spent() + work;
        int most = Math.max(1000, relaxation.cuts());
        int added = 0;
        for (int i = 0; i < graph.items() && added < most && goesOn(limit); i++) {
            int u = nextSource;
            nextSource = (u + 1) % graph.items();
            paths.startAt(u);
            for (int slot = split.offsets[u]; slot < split.offsets[u + 1] && !budget.expired(); slot++) {
                int v = split.neighbours[slot];
                int lead = joined.degree(u) - joined.degree(v);
                if (lead > 0 || (lead == 0 && u < v)) {
                    added += add(paths.pathTo(v, split.values[slot]));
                }
            }
            budget.spend(20 + 8L * split.degree(u));
            if (graph.penalty() > 0 && table.hasRoom()) {
                added += separateUnobserved(u, joined.degree(u));
            }
        }
        return added;
    }

    /** Pairs that have no number yet are wholly split, and under the penalty they have weight to spend. */
    private int separateUnobserved(int u, int most) {
        int[] near = paths.surroundings(2000 + WORK_FOR_UNOBSERVED / graph.items());
        int added = 0;
        for (int i = 0; i < near.length && added < most; i++) {
            budget.spend(30);
            if (near[i] != u && table.find(u, near[i]) < 0) {
                added += add(paths.knownPathTo(near[i]));
            }
        }
        return added;
    }

    private boolean goesOn(long limit) {
        return budget.spent() < limit && relaxation.hasRoom() && !budget.expired();
    }

    private int add(int[] path) {
        return path.length > 2 && relaxation.add(table.row(new Inequality.Cycle(path, 0))) ? 1 : 0;
    }
}
