package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.graph.Down;
import dev.coterie.core.internal.solve.Memory;
import dev.coterie.worker.internal.live.Proposal;
import java.util.List;
import java.util.stream.Stream;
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
        Effort effort) {
    /** The bound, proof and warm state of two parts together. Their items and proposals are left out. */
    Answer plus(Answer other) {
        return new Answer(
                new int[0],
                null,
                Down.add(bound, other.bound),
                optimal && other.optimal,
                failure == null ? other.failure : failure,
                Stream.concat(memories.stream(), other.memories.stream()).toList(),
                effort.plus(other.effort));
    }
}
