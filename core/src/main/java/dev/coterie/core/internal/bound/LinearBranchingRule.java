package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.graph.Link;
import java.util.Optional;

/** Chooses the pair to branch on, from the point of the linear relaxation. */
final class LinearBranchingRule {
    private final PairTable table;
    private final LinearRelaxation relaxation;
    private final WorkBudget budget;

    LinearBranchingRule(PairTable table, LinearRelaxation relaxation, WorkBudget budget) {
        this.table = table;
        this.relaxation = relaxation;
        this.budget = budget;
    }

    /** A fractional pair through which the packing spends much, if there is one. */
    Optional<Link> choose(Packing packing) {
        double[] load = new double[table.count()];
        for (int index = 0; index < packing.size(); index++) {
            for (int pair : packing.cut(index).pairs()) {
                load[pair] += packing.amount(index);
            }
        }
        int best = -1;
        double bestScore = 0;
        for (int pair = 0; pair < load.length; pair++) {
            double fraction = Math.min(relaxation.split(pair), 1 - relaxation.split(pair));
            if (fraction > 1e-3 && fraction * load[pair] > bestScore) {
                bestScore = fraction * load[pair];
                best = pair;
            }
        }
        budget.spend(10L * load.length + 2 * packing.terms());
        return best < 0 ? Optional.empty() : Optional.of(new Link(table.first(best), table.second(best)));
    }
}
