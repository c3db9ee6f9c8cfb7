package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.proof.DualValue;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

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
    static Packing ofPositive(CutRow[] cuts, double[] amounts, int count, double estimate) {
        CutRow[] keptCuts = new CutRow[count];
        double[] keptAmounts = new double[count];
        int kept = 0;
        for (int index = 0; index < count; index++) {
            if (amounts[index] > 0) {
                keptCuts[kept] = cuts[index];
                keptAmounts[kept++] = amounts[index];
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
            terms += cut.pairs.length;
        }
        return terms;
    }

    /**
     * The bound that this packing proves, rounding allowed for.
     *
     * @param decisions a pair's number if it is joined, the complement if it is split
     */
    double certify(PairTable table, int[] decisions, WorkBudget meter) {
        List<BranchDecision> named = new ArrayList<>();
        for (int decision : decisions) {
            int pair = Math.max(decision, ~decision);
            named.add(new BranchDecision(table.first(pair), table.second(pair), decision >= 0));
        }
        meter.spend(40 * terms() + 15L * table.graph().pairs());
        return DualValue.of(table.graph(), proof(), named);
    }

    Proof.Dual proof() {
        return new Proof.Dual(this, null);
    }

    @Override
    public Inequality get(int index) {
        return cuts[index].withAmount(amounts[index]);
    }

    @Override
    public int size() {
        return cuts.length;
    }
}
