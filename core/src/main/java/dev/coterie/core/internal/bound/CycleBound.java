package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.branchcut.CutRow;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.SolverStage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stage that bounds a component's cost by linear inequalities.
 *
 * <p>The first call repairs the inequalities it was given and packs cycles greedily, whatever its budget. Further
 * work goes into cutting planes, and once those stall, into branching.
 */
public final class CycleBound implements SolverStage {
    private final SignedGraph graph;
    private final Deadline deadline;
    private final WorkBudget budget;
    private final List<Inequality> start;
    private @Nullable PairTable table;
    private Packing greedy = Packing.EMPTY;
    private @Nullable LinearBranchAndCut tree;
    private Bound bound = Bound.ZERO;
    private boolean exhausted;

    /** @param start inequalities on this graph's items, whose amounts need not fit its weights */
    public CycleBound(SignedGraph graph, Deadline deadline, List<Inequality> start) {
        this.graph = graph;
        this.deadline = deadline;
        this.budget = new WorkBudget(deadline);
        this.start = start;
    }

    @Override
    public void advance(long work, Incumbent incumbent) {
        budget.grant(work);
        if (bound.value() < incumbent.target() && budget.hasWorkLeft()) {
            if (table == null) {
                table = new PairTable(graph);
                pack(table, incumbent);
            }
            if (tree == null && bound.value() < incumbent.target() && budget.hasWorkLeft()) {
                tree = new LinearBranchAndCut(table, greedy, bound, incumbent, budget, deadline);
            }
            if (tree != null) {
                tree.advance(incumbent);
                bound = bound.max(tree.bound());
            }
        }
        exhausted = bound.value() >= incumbent.target() || (tree != null && tree.exhausted());
    }

    private void pack(PairTable pairs, Incumbent incumbent) {
        ReducedWeights reduced = new ReducedWeights(pairs);
        for (Inequality inequality : start) {
            if (budget.expired()) {
                return;
            }
            CutRow cut = pairs.row(inequality);
            reduced.add(cut, inequality.amount());
            budget.spend(40L * cut.pairs().length);
        }
        reduced.repair(budget);
        new GreedyPacking(pairs, reduced, incumbent.labels(), budget).run();
        greedy = reduced.packing();
        bound = bound.max(greedy.certify(graph, List.of(), budget));
    }

    @Override
    public boolean exhausted() {
        return exhausted;
    }

    @Override
    public Bound bound() {
        return bound;
    }

    @Override
    public List<int[]> takeClusterings() {
        return tree == null ? List.of() : tree.takeClusterings();
    }
}
