package dev.coterie.core.internal.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an earlier solve knew. It may be about a different graph: nothing in it is trusted, so it can only change how
 * soon an answer comes and which of several equal ones is given.
 *
 * @param labels the previous cluster of each item of the evidence, as any number; negative for a new item
 * @param warmStates from earlier results, in any order; they find their items by id
 */
public record WarmStart(int @Nullable [] labels, List<WarmState> warmStates) {
    public static final WarmStart COLD = new WarmStart(null, List.of());
}
