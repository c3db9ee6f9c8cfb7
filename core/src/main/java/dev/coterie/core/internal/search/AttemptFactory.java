package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import java.util.SplittableRandom;

/** Sets up the trial for each tactic. Heats, lengths and shares are drawn at random, since no value suits all graphs. */
final class AttemptFactory {
    private static final double SHORT = 0.3;
    private static final double MEDIUM = 0.5;
    private static final double LONG = 3;
    /** The first trial of an island takes no chances: on a large graph there may be time for few others. */
    private static final double FIRST_HEAT = 0.6;

    private final SearchGraph level;
    private final MultilevelDescent descent;
    private final SplittableRandom random;
    private final WorkCounter meter;
    private int started;

    AttemptFactory(SearchGraph level, MultilevelDescent descent, SplittableRandom random, WorkCounter meter) {
        this.level = level;
        this.descent = descent;
        this.random = random;
        this.meter = meter;
    }

    SearchAttempt start(SearchOperator tactic, int[] labels, int[] partner, double sweeps) {
        boolean first = started++ == 0;
        double heat = first ? FIRST_HEAT : random.nextDouble();
        double share = first ? 1 : StrictMath.pow(0.1, random.nextDouble());
        return switch (tactic) {
            case MERGE ->
                anneal(
                        Perturbation.merge(level, labels, share, random, meter),
                        first ? heat : 0.7 * heat,
                        (first ? 1 : MEDIUM) * sweeps);
            case REHEAT ->
                new Annealing(
                        level, labels, heat, first ? sweeps : sweeps * random.nextDouble(0.5, LONG), random, meter);
            case DEFECT -> new CompoundMoves(level, labels, MEDIUM * sweeps, random, meter);
            case REGROUP -> regroup(labels, heat, sweeps);
            case CROSS -> cross(labels, partner, heat, sweeps);
            case DISSOLVE -> anneal(Perturbation.dissolve(labels, share, random), 0.7 * heat, MEDIUM * sweeps);
        };
    }

    /** A trial that owes nothing to any earlier clustering. */
    SearchAttempt restart(double sweeps) {
        return anneal(Labels.singletons(level.items()), random.nextDouble(0.5, 1), sweeps);
    }

    private SearchAttempt regroup(int[] labels, double heat, double sweeps) {
        int[] groups = Labels.singletons(level.items());
        SearchGraph coarse = level;
        for (int depth = random.nextInt(3); depth >= 0; depth--) {
            int[] larger = Coarsening.of(
                    coarse, LabelProjection.restrict(labels, groups), descent.order(coarse.items()), meter);
            coarse = coarse.contract(larger, meter);
            groups = LabelProjection.expand(larger, groups);
        }
        return annealGroups(coarse, groups, labels, heat, sweeps);
    }

    private SearchAttempt cross(int[] labels, int[] partner, double heat, double sweeps) {
        int[] groups = LabelProjection.common(level, labels, partner, meter);
        return annealGroups(level.contract(groups, meter), groups, labels, heat, sweeps);
    }

    private SearchAttempt annealGroups(SearchGraph coarse, int[] groups, int[] labels, double heat, double sweeps) {
        return new CoarseAnnealing(
                new Annealing(coarse, LabelProjection.restrict(labels, groups), heat, MEDIUM * sweeps, random, meter),
                groups,
                expanded -> anneal(expanded, random.nextDouble(0.4), random.nextDouble(SHORT) * sweeps));
    }

    private SearchAttempt anneal(int[] labels, double heat, double sweeps) {
        descent.settle(level, labels);
        return new Annealing(level, Labels.normalize(labels), heat, sweeps, random, meter);
    }
}
