package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.branchcut.CutRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A packing under construction, and the reduced weight that it leaves on each pair: the remaining price of splitting
 * the pair less that of joining it. Every change is an exact step of coordinate ascent, so the bound never falls.
 */
final class ReducedWeights {
    private final PairTable table;
    private final List<CutRow> cuts = new ArrayList<>();
    private double[] amounts = new double[16];
    private double[] spent;

    ReducedWeights(PairTable table) {
        this.table = table;
        spent = new double[table.capacity()];
    }

    double reducedWeight(int pair) {
        return table.weight(pair) - (pair < spent.length ? spent[pair] : 0);
    }

    void add(CutRow cut, double amount) {
        if (cuts.size() == amounts.length) {
            amounts = Arrays.copyOf(amounts, 2 * amounts.length);
        }
        if (spent.length < table.count()) {
            spent = Arrays.copyOf(spent, table.capacity());
        }
        cuts.add(cut);
        raise(cuts.size() - 1, amount);
    }

    /** Adds a cycle with as much as its pairs have left. */
    void fill(CutRow cycle) {
        double amount = Double.POSITIVE_INFINITY;
        for (int i = 0; i < cycle.pairs().length; i++) {
            amount = Math.min(amount, slack(cycle, i));
        }
        add(cycle, amount);
    }

    /**
     * Moves each amount to the nearest value that is best given all the others. A further unit earns rhs and loses
     * one for each pair that is out of slack, so the best values lie between the rhs-th smallest slack and the next.
     */
    void repair(WorkBudget budget) {
        for (int index = 0; index < cuts.size() && !budget.expired(); index++) {
            CutRow cut = cuts.get(index);
            double[] slacks = new double[cut.pairs().length];
            Arrays.setAll(slacks, i -> slack(cut, i));
            Arrays.sort(slacks);
            double least = cut.rhs() > 0 ? slacks[cut.rhs() - 1] : Double.NEGATIVE_INFINITY;
            raise(index, Math.max(-amounts[index], Math.max(least, Math.min(0, slacks[cut.rhs()]))));
            budget.spend(30L * slacks.length);
        }
    }

    Packing packing() {
        double value = 0;
        for (int index = 0; index < cuts.size(); index++) {
            CutRow cut = cuts.get(index);
            value += amounts[index] * (cut.rhs() - (cut.pairs().length - cut.splits()));
        }
        for (int pair = 0; pair < Math.min(spent.length, table.count()); pair++) {
            double weight = table.weight(pair);
            value += Math.min(Math.max(weight, 0) - spent[pair], Math.max(-weight, 0));
        }
        return Packing.ofPositive(cuts.size(), cuts::get, index -> amounts[index], value);
    }

    private double slack(CutRow cut, int position) {
        double weight = reducedWeight(cut.pairs()[position]);
        return position < cut.splits() ? weight : -weight;
    }

    private void raise(int index, double change) {
        CutRow cut = cuts.get(index);
        amounts[index] += change;
        for (int i = 0; i < cut.pairs().length; i++) {
            spent[cut.pairs()[i]] += i < cut.splits() ? change : -change;
        }
    }
}
