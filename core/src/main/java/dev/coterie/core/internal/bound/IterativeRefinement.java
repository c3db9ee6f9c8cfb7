package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.DualValue;
import dev.coterie.core.internal.proof.ExactPrices;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Optimality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a proof that nearly reaches a cost into one that reaches it exactly.
 *
 * <p>All but a sliver of each amount is fixed, and taken off the weights in exact arithmetic. What is left is a
 * clustering problem on the scale of the gap, so {@link CycleBound} sees its next few digits in floating point. Its
 * amounts are added to the fixed ones, and this repeats until the gap is below the weights' unit. A clustering that is
 * cheaper only in those digits comes to light in the same way.
 *
 * <p>Floating point only suggests amounts here: every leaf of the result has been evaluated without trusting it.
 */
public final class IterativeRefinement {
    /** The slivers to try, as multiples of the gap. A thin one converges sooner, but may fix an amount too high. */
    private static final double[] SLIVERS = {32, 32_768};

    /** A level aims to leave this share of the gap, but asks floating point for no more than the second share. */
    private static final double AIM = 1e-4;

    private static final double PRECISION = 1e-9;
    private static final double UNDERFLOW = 1e-280;
    private static final int MOST_LEVELS = 24;
    private static final int MOST_DECISIONS = 500;
    private static final long WORK_PER_EXACT_TERM = 300;
    private static final long WORK_PER_ROUND = 200_000;

    private final SignedGraph graph;
    private final BigDecimal unit;
    private final Deadline deadline;
    private int[] labels;
    private BigDecimal cost;
    private long workLeft;

    public IterativeRefinement(SignedGraph graph, BigDecimal unit, int[] labels, long work, Deadline deadline) {
        this.graph = graph;
        this.unit = unit;
        this.labels = labels;
        this.cost = graph.exactCost(labels);
        this.workLeft = work;
        this.deadline = deadline;
    }

    /** The best clustering so far, which may be cheaper than the one that was given. */
    public int[] labels() {
        return labels;
    }

    /** A proof that {@link #labels} is optimal, or null if the work or the time ran out. */
    public @Nullable Proof refine(Proof nearly) {
        return refine(nearly, ExactPacking.EMPTY, List.of(), 0);
    }

    private @Nullable Proof refine(Proof proof, ExactPacking fixed, List<BranchDecision> decisions, int level) {
        if (workLeft <= 0 || level > MOST_LEVELS || decisions.size() > MOST_DECISIONS || deadline.expired()) {
            return null;
        } else if (proof instanceof Proof.Branch branch) {
            return branch(branch, fixed, decisions, level);
        }
        Proof.Dual dual = (Proof.Dual) proof;
        if (level == 0 && proves(new BigDecimal(Math.max(0, DualValue.of(graph, dual, decisions))))) {
            return dual;
        }
        // A matrix has no exact counterpart, so its leaf is proven again by inequalities alone.
        ExactPacking all = fixed.plus(dual.inequalities());
        List<Inequality> inequalities = all.inequalities();
        BigDecimal bound = price(inequalities, decisions).bound();
        if (proves(bound)) {
            return new Proof.Dual(inequalities, null);
        }
        double gap = cost.subtract(bound).doubleValue();
        for (double share : SLIVERS) {
            ExactPacking kept = all.less(share * gap);
            Proof finer = solveResidual(price(kept.inequalities(), decisions), all.slivers(share * gap), gap);
            Proof exact = finer == null ? null : refine(finer, kept, decisions, level + 1);
            if (exact != null || kept.isEmpty() || workLeft <= 0 || deadline.expired()) {
                return exact;
            }
        }
        return null;
    }

    private @Nullable Proof branch(Proof.Branch branch, ExactPacking fixed, List<BranchDecision> decisions, int level) {
        for (BranchDecision earlier : decisions) {
            if (Link.of(earlier.u(), earlier.v()).equals(Link.of(branch.u(), branch.v()))) {
                return refine(earlier.joined() ? branch.joined() : branch.split(), fixed, decisions, level);
            }
        }
        Proof joined = refine(branch.joined(), fixed, below(decisions, branch, true), level);
        Proof split = joined == null ? null : refine(branch.split(), fixed, below(decisions, branch, false), level);
        return joined == null || split == null ? null : new Proof.Branch(branch.u(), branch.v(), joined, split);
    }

    private static List<BranchDecision> below(List<BranchDecision> decisions, Proof.Branch branch, boolean joined) {
        List<BranchDecision> below = new ArrayList<>(decisions);
        below.add(new BranchDecision(branch.u(), branch.v(), joined));
        return below;
    }

    /** Further amounts that close nearly all of the gap, or null. */
    private @Nullable Proof solveResidual(ExactPrices prices, List<Inequality> slivers, double gap) {
        BigDecimal earned = prices.bound();
        double missing = cost.subtract(earned).doubleValue();
        if (proves(earned)) {
            return new Proof.Dual(List.of(), null);
        } else if (missing < UNDERFLOW || PRECISION * missing > gap / 8) {
            return null;
        }
        double tolerance =
                Math.max(unit.doubleValue() / 2, Math.max(AIM * Math.min(gap, missing), PRECISION * missing));
        CycleBound stage = new CycleBound(prices.residual(2 * missing), deadline, slivers);
        long round = WORK_PER_ROUND + 50L * graph.pairs();
        do {
            stage.advance(round, new Incumbent(labels, missing, 0, missing - tolerance));
            workLeft -= round;
            stage.takeClusterings().forEach(this::offer);
            missing = cost.subtract(earned).doubleValue();
            if (stage.bound().value() >= missing - 2 * tolerance) {
                return stage.bound().proof();
            }
        } while (!stage.exhausted() && workLeft > 0 && !deadline.expired());
        return null;
    }

    private void offer(int[] candidate) {
        BigDecimal itsCost = graph.exactCost(candidate);
        if (itsCost.compareTo(cost) < 0) {
            labels = candidate;
            cost = itsCost;
        }
    }

    private ExactPrices price(List<Inequality> inequalities, List<BranchDecision> decisions) {
        ExactPrices prices = new ExactPrices(graph, inequalities, decisions);
        workLeft -= WORK_PER_EXACT_TERM * prices.terms();
        return prices;
    }

    private boolean proves(BigDecimal bound) {
        return Optimality.proves(Optimality.roundUp(bound, unit), cost);
    }
}
