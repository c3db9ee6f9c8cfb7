package dev.coterie.core.internal.bound;

/**
 * Raises the bound of one subproblem in rounds: drop idle cuts, add violated ones, iterate on the relaxation.
 *
 * <p>At first only conflicted cycles are sought, which are a dissimilar pair and a path of similar ones. They give
 * the whole cycle LP and name no pair without weight. Once {@link #widen widened}, the search takes in all cycles and
 * the 2-partition inequalities. A dense graph, which has few pairs to add, is widened early.
 */
final class CuttingPlanes {
    private static final int ITERATIONS_PER_ROUND = 5;
    private static final int NARROW_ROUNDS_IF_DENSE = 4;
    private static final long LEAST_SEPARATION_WORK = 1_000_000;
    /** A search that grows the pool by less than this share has found little. */
    private static final double LITTLE = 0.03;
    /** With more slack than this share of the target, the relaxation is far from its optimum. */
    private static final double UNSETTLED = 0.005;
    /** A value this close to 0 or 1 counts as whole. */
    private static final double WHOLE = 1e-4;

    private final PairTable table;
    private final LinearRelaxation relaxation;
    private final WorkBudget budget;
    private final CycleSeparator cycles;
    private final TabuSeparator partitions;
    private final boolean dense;
    private boolean wide;
    private Packing best;
    private int rounds;
    private int iteration;
    private int roundsWithoutCycles;

    CuttingPlanes(PairTable table, LinearRelaxation relaxation, WorkBudget budget, Packing start) {
        this.table = table;
        this.relaxation = relaxation;
        this.budget = budget;
        cycles = new CycleSeparator(table, relaxation, budget);
        long items = table.graph().items();
        dense = items * items <= 10_000 + 20L * table.graph().pairs();
        partitions = new TabuSeparator(
                table, relaxation, budget, dense || table.graph().penalty() > 0);
        best = start;
    }

    /** Turns to another subproblem, for which the given packing is valid. */
    void restart(Packing start) {
        best = start;
        iteration = 0;
        roundsWithoutCycles = 0;
    }

    /** Says whether the search was still narrow. */
    boolean widen() {
        boolean wasNarrow = !wide;
        wide = true;
        return wasNarrow;
    }

    Packing best() {
        return best;
    }

    /** Works until a round ends or the target is met, which returns true, or until the work runs out. */
    boolean round(int[] labels, double target) {
        if (iteration == ITERATIONS_PER_ROUND) {
            separate(labels);
            iteration = 0;
        }
        while (iteration < ITERATIONS_PER_ROUND && budget.hasWorkLeft()) {
            relaxation.iterate();
            iteration++;
            // The first iterations after new cuts are seldom worth a copy.
            boolean settled = 2 * iteration > ITERATIONS_PER_ROUND;
            if (relaxation.value() > best.estimate() && (settled || relaxation.value() >= target)) {
                best = relaxation.packing();
                if (best.estimate() >= target) {
                    return true;
                }
            }
        }
        boolean ended = iteration == ITERATIONS_PER_ROUND;
        if (ended && !dense && rounds % 2 == 0 && relaxation.slack() > UNSETTLED * target) {
            polish();
        }
        return ended;
    }

    /** A large graph may run out of time long before it settles. Exact ascent wins back much of the slack. */
    private void polish() {
        Packing rough = relaxation.packing();
        ReducedWeights reduced = new ReducedWeights(table);
        for (int index = 0; index < rough.size(); index++) {
            reduced.add(rough.cut(index), rough.amount(index));
        }
        reduced.repair(budget);
        reduced.repair(budget);
        Packing polished = reduced.packing();
        if (polished.estimate() > best.estimate()) {
            best = polished;
        }
    }

    private void separate(int[] labels) {
        long work = Math.max(LEAST_SEPARATION_WORK, ITERATIONS_PER_ROUND * relaxation.iterationWork());
        wide |= ++rounds > NARROW_ROUNDS_IF_DENSE && dense;
        relaxation.dropIdleCuts();
        int guided = dense || wide ? 0 : cycles.separateAround(labels, 3 * work);
        if (guided <= LITTLE / 3 * relaxation.cuts()) {
            SupportGraph joined = SupportGraph.of(table, this::isJoined, relaxation::split, budget);
            if (roundsWithoutCycles-- == 0) {
                SupportGraph split = SupportGraph.of(table, this::isSplit, relaxation::split, budget);
                int added = cycles.separate(joined, split, 2 * work);
                roundsWithoutCycles = wide && added < LITTLE * relaxation.cuts() ? 3 : 0;
            }
            if (wide) {
                partitions.separate(joined, work);
            }
        }
        relaxation.commit();
    }

    private boolean isJoined(int pair) {
        return relaxation.split(pair) < 1 - WHOLE && (wide || table.weight(pair) > 0);
    }

    private boolean isSplit(int pair) {
        return relaxation.split(pair) > WHOLE && (wide || table.weight(pair) < 0);
    }
}
