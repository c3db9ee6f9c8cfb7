package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.UnionFind;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.search.LocalSearch;
import java.util.List;
import java.util.SplittableRandom;

/** Turns points of the relaxation into clusterings, and keeps the target in step with the best of them. */
final class LinearRounding {
    /** Roundings get about one part in this many of the work. */
    private static final int RARITY = 20;

    private final PairTable table;
    private final LinearRelaxation relaxation;
    private final WorkBudget budget;
    private final Deadline deadline;
    private final SplittableRandom random = new SplittableRandom(4);
    private List<int[]> found = List.of();
    private int[] best = {};
    private double cost = Double.POSITIVE_INFINITY;
    private double tolerance;
    private long due;

    LinearRounding(PairTable table, LinearRelaxation relaxation, WorkBudget budget, Deadline deadline) {
        this.table = table;
        this.relaxation = relaxation;
        this.budget = budget;
        this.deadline = deadline;
    }

    void aimAt(Incumbent incumbent) {
        if (incumbent.cost() <= cost) {
            cost = incumbent.cost();
            best = incumbent.labels();
        }
        tolerance = incumbent.cost() - incumbent.target();
    }

    int[] best() {
        return best;
    }

    /** A bound that proves the best clustering known. */
    double target() {
        return cost - tolerance;
    }

    /** A little above the target, so that an estimate which reaches it survives the allowance for rounding. */
    double safeTarget() {
        return cost - 0.99 * tolerance;
    }

    void roundIfDue() {
        if (budget.spent() >= due) {
            round();
        }
    }

    /** Joins the pairs that are split less than a random threshold, which is exact on a whole point, and polishes. */
    void round() {
        SignedGraph graph = table.graph();
        double threshold = random.nextDouble(0.05, 0.5);
        UnionFind clusters = new UnionFind(graph.items());
        for (int pair = 0; pair < table.count(); pair++) {
            if (table.weight(pair) > 0 && relaxation.split(pair) < threshold) {
                clusters.union(table.first(pair), table.second(pair));
            }
        }
        int[] labels = LocalSearch.polish(graph, clusters.labels(), random.nextLong(), deadline);
        double polished = graph.cost(labels);
        if (polished < cost) {
            cost = polished;
            best = labels;
            found = List.of(labels);
        }
        long work = 100L * graph.pairs() + 500L * graph.items();
        budget.spend(work);
        due = budget.spent() + RARITY * work;
    }

    boolean hasFound() {
        return !found.isEmpty();
    }

    List<int[]> take() {
        List<int[]> taken = found;
        found = List.of();
        return taken;
    }
}
