package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.Labels;
import java.util.SplittableRandom;

/**
 * Sets up an attempt for each operator. Temperatures, lengths and shares are drawn at random, since no value suits all
 * graphs.
 */
final class AttemptFactory {
    private static final double SHORT = 0.3;
    private static final double MEDIUM = 0.5;
    private static final double LONG = 3;
    /** The first attempt uses a fixed, moderate heat: on a large graph there may be time for few others. */
    private static final double FIRST_HEAT = 0.6;

    private final SearchGraph level;
    private final MultilevelDescent descent;
    private final SplittableRandom random;
    private final WorkCounter counter;
    private int started;

    AttemptFactory(SearchGraph level, MultilevelDescent descent, SplittableRandom random, WorkCounter counter) {
        this.level = level;
        this.descent = descent;
        this.random = random;
        this.counter = counter;
    }

    SearchAttempt start(SearchOperator operator, int[] labels, int[] partner, double sweeps) {
        boolean first = started++ == 0;
        double heat = first ? FIRST_HEAT : random.nextDouble();
        double share = first ? 1 : StrictMath.pow(0.1, random.nextDouble());
        return switch (operator) {
            case MERGE ->
                anneal(
                        Perturbation.merge(level, labels, share, random, counter),
                        first ? heat : 0.7 * heat,
                        (first ? 1 : MEDIUM) * sweeps);
            case REHEAT ->
                new Annealing(
                        level, labels, heat, first ? sweeps : sweeps * random.nextDouble(0.5, LONG), random, counter);
            case COMPOUND -> new CompoundMoves(level, labels, MEDIUM * sweeps, random, counter);
            case REGROUP -> regroup(labels, heat, sweeps);
            case CROSS -> cross(labels, partner, heat, sweeps);
            case DISSOLVE -> anneal(Perturbation.dissolve(labels, share, random), 0.7 * heat, MEDIUM * sweeps);
        };
    }

    /** An attempt that starts from single items. */
    SearchAttempt restart(double sweeps) {
        return anneal(Labels.singletons(level.items()), random.nextDouble(0.5, 1), sweeps);
    }

    private SearchAttempt regroup(int[] labels, double heat, double sweeps) {
        int[] groups = Labels.singletons(level.items());
        SearchGraph coarse = level;
        for (int depth = random.nextInt(3); depth >= 0; depth--) {
            int[] larger = Coarsening.of(
                    coarse, LabelProjection.restrict(labels, groups), descent.order(coarse.items()), counter);
            coarse = coarse.contract(larger, counter);
            groups = LabelProjection.expand(larger, groups);
        }
        return annealGroups(coarse, groups, labels, heat, sweeps);
    }

    private SearchAttempt cross(int[] labels, int[] partner, double heat, double sweeps) {
        int[] groups = LabelProjection.common(level, labels, partner, counter);
        return annealGroups(level.contract(groups, counter), groups, labels, heat, sweeps);
    }

    private SearchAttempt annealGroups(SearchGraph coarse, int[] groups, int[] labels, double heat, double sweeps) {
        return new CoarseAnnealing(
                new Annealing(coarse, LabelProjection.restrict(labels, groups), heat, MEDIUM * sweeps, random, counter),
                groups,
                expanded -> anneal(expanded, random.nextDouble(0.4), random.nextDouble(SHORT) * sweeps));
    }

    private SearchAttempt anneal(int[] labels, double heat, double sweeps) {
        descent.settle(level, labels);
        return new Annealing(level, Labels.normalize(labels), heat, sweeps, random, counter);
    }
}
