package dev.coterie.core.internal.search;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Anneals whole groups of items, and hands the outcome to an attempt on the items themselves. */
final class CoarseAnnealing implements SearchAttempt {
    private final SearchAttempt coarse;
    private final int[] groups;
    private final Function<int[], SearchAttempt> refinement;
    private @Nullable SearchAttempt fine;

    CoarseAnnealing(SearchAttempt coarse, int[] groups, Function<int[], SearchAttempt> refinement) {
        this.coarse = coarse;
        this.groups = groups;
        this.refinement = refinement;
    }

    @Override
    public boolean advance(long until) {
        return coarse.advance(until) && fine().advance(until);
    }

    @Override
    public int[] result() {
        return fine().result();
    }

    private SearchAttempt fine() {
        if (fine == null) {
            fine = refinement.apply(LabelProjection.expand(coarse.result(), groups));
        }
        return fine;
    }
}
