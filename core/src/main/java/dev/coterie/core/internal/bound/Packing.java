package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.branchcut.CutRow;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.DualValue;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** An immutable choice of cuts and their positive amounts. The many leaves of a tree share their cuts. */
final class Packing extends AbstractList<Inequality> implements RandomAccess {
    static final Packing EMPTY = new Packing(new CutRow[0], new double[0], 0);

    private final CutRow[] cuts;
    private final double[] amounts;
    private final double estimate;

    private Packing(CutRow[] cuts, double[] amounts, double estimate) {
        this.cuts = cuts;
        this.amounts = amounts;
        this.estimate = estimate;
    }

    /** Copies those of the first {@code count} cuts that have an amount. */
    static Packing ofPositive(int count, IntFunction<CutRow> cuts, IntToDoubleFunction amounts, double estimate) {
        CutRow[] keptCuts = new CutRow[count];
        double[] keptAmounts = new double[count];
        int kept = 0;
        for (int index = 0; index < count; index++) {
            double amount = amounts.applyAsDouble(index);
            if (amount > 0) {
                keptCuts[kept] = cuts.apply(index);
                keptAmounts[kept++] = amount;
            }
        }
        return new Packing(Arrays.copyOf(keptCuts, kept), Arrays.copyOf(keptAmounts, kept), estimate);
    }

    CutRow cut(int index) {
        return cuts[index];
    }

    double amount(int index) {
        return amounts[index];
    }

    /** The bound that these amounts give, with no allowance for rounding. It steers, and is never reported. */
    double estimate() {
        return estimate;
    }

    /** How many times a pair is named: the work of checking this packing. */
    long terms() {
        long terms = 0;
        for (CutRow cut : cuts) {
            terms += cut.pairs().length;
        }
        return terms;
    }

    /** The bound that this packing proves under the decisions, rounding allowed for. */
    Bound certify(SignedGraph graph, List<BranchDecision> decisions, WorkBudget budget) {
        budget.spend(40 * terms() + 15L * graph.pairs());
        Proof.Dual proof = new Proof.Dual(this, null);
        return new Bound(DualValue.of(graph, proof, decisions), proof);
    }

    @Override
    public Inequality get(int index) {
        return cuts[index].inequality().withAmount(amounts[index]);
    }

    @Override
    public int size() {
        return cuts.length;
    }
}
