package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.solve.Memory;
import dev.coterie.worker.internal.live.Proposal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a solve found for a component, or for one connected part of it.
 *
 * @param proposal null when it has nothing new to offer
 */
record Answer(
        int[] items,
        @Nullable Proposal proposal,
        double bound,
        boolean optimal,
        @Nullable String failure,
        List<Memory> memories,
        Effort effort) {}
