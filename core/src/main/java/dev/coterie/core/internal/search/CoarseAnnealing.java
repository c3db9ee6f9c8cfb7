package dev.coterie.core.internal.search;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Anneals whole groups of items, and hands the outcome to a trial on the items themselves. */
final class CoarseAnnealing implements Trial {
    private final Trial coarse;
    private final int[] groups;
    private final Function<int[], Trial> refinement;
    private @Nullable Trial fine;

    CoarseAnnealing(Trial coarse, int[] groups, Function<int[], Trial> refinement) {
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

    private Trial fine() {
        if (fine == null) {
            fine = refinement.apply(Groups.expand(coarse.result(), groups));
        }
        return fine;
    }
}
