package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Best-first branch and cut. The leaf with the lowest bound is solved until its bound stalls, and then split on a
 * pair. The leaves always cover every clustering, so the lowest of their bounds holds at any time.
 */
final class BranchAndBound {
    /** The leaves' inequalities are both the memory of the search and the size of its certificate. */
    private static final long MOST_INEQUALITIES = 1_000_000;

    private static final int MOST_DECISIONS = 200;
    private static final int MOST_VAIN_STALLS = 50;
    /** A packing of this many terms is certified within a few milliseconds, so even after the deadline. */
    private static final int QUICK_TERMS = 50_000;

    private final PairTable table;
    private final WorkBudget meter;
    private final LinearRelaxation relaxation;
    private final CuttingPlanes planes;
    private final LinearRounding rounding;
    private final BranchingRule branching;
    private final BranchNode root;
    private final PriorityQueue<BranchNode> leaves = new PriorityQueue<>(
            Comparator.<BranchNode>comparingDouble(node -> node.bound).thenComparingInt(node -> -node.number));

    /** The leaf that the relaxation holds. It is not in the queue. */
    private BranchNode current;

    private int nodes = 1;
    private long inequalities;
    private StallDetector progress = StallDetector.atRoot();
    private int vainStalls;
    private boolean givenUp;

    BranchAndBound(
            PairTable table, Packing start, double bound, Incumbent incumbent, WorkBudget meter, Deadline deadline) {
        this.table = table;
        this.meter = meter;
        relaxation = new LinearRelaxation(table, meter);
        relaxation.start(start, incumbent.labels(), incumbent.cost());
        planes = new CuttingPlanes(table, relaxation, meter, start);
        rounding = new LinearRounding(table, relaxation, meter, deadline);
        branching = new BranchingRule(table, relaxation, meter);
        root = new BranchNode(new int[0], 0, start, bound, relaxation.save());
        current = root;
        inequalities = start.size();
    }

    void advance(Incumbent incumbent) {
        rounding.aimAt(incumbent);
        while (isOpen() && meter.hasWorkLeft()) {
            if (current.pair >= 0 || current.bound >= rounding.target()) {
                turnToLowestLeaf();
            } else if (planes.round(rounding.best(), rounding.safeTarget())) {
                endRound();
            }
        }
        if (!meter.expired() || planes.best().terms() < QUICK_TERMS) {
            certify();
        }
    }

    /** A clustering that the caller has not seen yet may change the target. */
    boolean exhausted() {
        return !isOpen() && !rounding.hasFound();
    }

    private boolean isOpen() {
        return !givenUp && lowestBound() < rounding.target();
    }

    Bound bound() {
        return new Bound(lowestBound(), root.proof(table));
    }

    List<int[]> takeClusterings() {
        return rounding.take();
    }

    private double lowestBound() {
        return leaves.isEmpty() ? current.bound : Math.min(current.bound, leaves.element().bound);
    }

    private void endRound() {
        if (planes.best().estimate() >= rounding.safeTarget()) {
            certify();
            if (current.bound >= rounding.target()) {
                current.point = current.point.withoutValues();
                return;
            }
        }
        rounding.roundIfDue();
        if (!progress.stalls(planes.best().estimate(), relaxation.slack(), rounding.target())) {
            return;
        }
        if (planes.widen()) {
            progress = StallDetector.atRoot();
            return;
        }
        certify();
        current.point = relaxation.save();
        current.pair = branching.choose(relaxation.packing());
        if (current.pair < 0) {
            // A whole point is a clustering, or else the next rounds cut it off or finish its proof.
            rounding.round();
            givenUp = ++vainStalls > MOST_VAIN_STALLS;
        }
    }

    private void turnToLowestLeaf() {
        leaves.add(current);
        current = leaves.remove();
        if (current.pair >= 0) {
            givenUp = inequalities + current.packing.size() > MOST_INEQUALITIES
                    || current.decisions.length == MOST_DECISIONS;
            if (givenUp) {
                return;
            }
            inequalities += current.packing.size();
            BranchNode[] children = current.branch(nodes);
            nodes += children.length;
            current = children[0];
            leaves.add(children[1]);
        }
        relaxation.restore(current.packing, current.point, current.decisions);
        planes.restart(current.packing);
        progress = StallDetector.below(current.packing.estimate());
        vainStalls = 0;
    }

    private void certify() {
        Packing best = planes.best();
        if (givenUp || best.estimate() <= current.packing.estimate()) {
            return;
        }
        double bound = best.certify(table, current.decisions, meter);
        if (bound > current.bound) {
            inequalities += best.size() - current.packing.size();
            current.packing = best;
            current.bound = bound;
        }
    }
}
