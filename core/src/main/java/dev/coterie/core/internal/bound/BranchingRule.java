package dev.coterie.core.internal.bound;

/** Chooses the pair to branch on. */
final class BranchingRule {
    private final PairTable table;
    private final LinearRelaxation relaxation;
    private final WorkBudget meter;

    BranchingRule(PairTable table, LinearRelaxation relaxation, WorkBudget meter) {
        this.table = table;
        this.relaxation = relaxation;
        this.meter = meter;
    }

    /** A fractional pair through which the packing spends much, or -1 if there is none. */
    int choose(Packing packing) {
        double[] load = new double[table.count()];
        for (int index = 0; index < packing.size(); index++) {
            for (int pair : packing.cut(index).pairs) {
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
        meter.spend(10L * load.length + 2 * packing.terms());
        return best;
    }
}
