package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.branchcut.BranchTree;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import java.util.List;

/**
 * Branch and cut on the linear relaxation: cutting planes raise a leaf's bound until it stalls, and then it branches.
 */
final class LinearBranchAndCut {
    /** The leaves' inequalities are both the memory of the search and the size of its certificate. */
    private static final long MOST_INEQUALITIES = 1_000_000;

    private static final int MOST_DECISIONS = 200;
    private static final int MOST_STALLS_WITHOUT_PAIR = 50;
    /** A packing of this many terms is certified within a few milliseconds, so even after the deadline. */
    private static final int QUICK_TERMS = 50_000;

    private final PairTable table;
    private final WorkBudget budget;
    private final LinearRelaxation relaxation;
    private final CuttingPlanes planes;
    private final LinearRounding rounding;
    private final LinearBranchingRule branching;

    /** The relaxation holds this tree's current leaf. */
    private final BranchTree<LeafState> tree;

    private long inequalities;
    private StallDetector stallDetector = StallDetector.atRoot();
    private int stallsWithoutPair;
    private boolean givenUp;

    /** The packing that proves a leaf's bound, and the point from which its relaxation resumes. */
    private record LeafState(Packing packing, LinearRelaxation.Point point) {}

    LinearBranchAndCut(
            PairTable table, Packing start, Bound bound, Incumbent incumbent, WorkBudget budget, Deadline deadline) {
        this.table = table;
        this.budget = budget;
        relaxation = new LinearRelaxation(table, budget);
        relaxation.start(start, incumbent.labels(), incumbent.cost());
        planes = new CuttingPlanes(table, relaxation, budget, start);
        rounding = new LinearRounding(table, relaxation, budget, deadline);
        branching = new LinearBranchingRule(table, relaxation, budget);
        tree = new BranchTree<>(bound, new LeafState(start, relaxation.save()));
        inequalities = start.size();
    }

    void advance(Incumbent incumbent) {
        rounding.aimAt(incumbent);
        while (isOpen() && budget.hasWorkLeft()) {
            if (tree.current().awaitsBranching() || tree.current().value() >= rounding.target()) {
                turnToLowestLeaf();
            } else if (planes.round(rounding.best(), rounding.safeTarget())) {
                endRound();
            }
        }
        if (!budget.expired() || planes.best().terms() < QUICK_TERMS) {
            certify();
        }
    }

    /** A clustering that the caller has not seen yet may change the target. */
    boolean exhausted() {
        return !isOpen() && !rounding.hasFound();
    }

    private boolean isOpen() {
        return !givenUp && tree.value() < rounding.target();
    }

    Bound bound() {
        return tree.bound();
    }

    List<int[]> takeClusterings() {
        return rounding.take();
    }

    private void endRound() {
        BranchTree.Leaf<LeafState> leaf = tree.current();
        if (planes.best().estimate() >= rounding.safeTarget()) {
            certify();
            if (leaf.value() >= rounding.target()) {
                leaf.save(new LeafState(
                        leaf.state().packing(), leaf.state().point().withoutValues()));
                return;
            }
        }
        rounding.roundIfDue();
        if (!stallDetector.stalls(planes.best().estimate(), relaxation.slack(), rounding.target())) {
            return;
        }
        if (planes.widen()) {
            stallDetector = StallDetector.atRoot();
            return;
        }
        certify();
        leaf.save(new LeafState(leaf.state().packing(), relaxation.save()));
        branching.choose(relaxation.packing()).ifPresent(leaf::branchLaterOn);
        if (!leaf.awaitsBranching()) {
            // A whole point is a clustering, or else the next rounds cut it off or finish its proof.
            rounding.round();
            givenUp = ++stallsWithoutPair > MOST_STALLS_WITHOUT_PAIR;
        }
    }

    private void turnToLowestLeaf() {
        tree.selectLowest();
        LeafState state = tree.current().state();
        if (tree.current().awaitsBranching()) {
            givenUp = inequalities + state.packing().size() > MOST_INEQUALITIES
                    || tree.current().decisions().size() == MOST_DECISIONS;
            if (givenUp) {
                return;
            }
            inequalities += state.packing().size();
            tree.branch();
        }
        relaxation.restore(state.packing(), state.point(), tree.current().decisions());
        planes.restart(state.packing());
        stallDetector = StallDetector.below(state.packing().estimate());
        stallsWithoutPair = 0;
    }

    private void certify() {
        Packing best = planes.best();
        BranchTree.Leaf<LeafState> leaf = tree.current();
        LeafState state = leaf.state();
        if (givenUp || best.estimate() <= state.packing().estimate()) {
            return;
        }
        Bound bound = best.certify(table.graph(), leaf.decisions(), budget);
        if (bound.value() > leaf.value()) {
            inequalities += best.size() - state.packing().size();
            leaf.save(new LeafState(best, state.point()));
            tree.raise(bound);
        }
    }
}
