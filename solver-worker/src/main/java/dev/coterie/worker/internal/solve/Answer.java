package dev.coterie.worker.internal.solve;

import dev.coterie.core.internal.solve.WarmState;
import dev.coterie.worker.internal.live.Proposal;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a solve found for a component, or for one connected part of it.
 *
 * @param proposal null when it has nothing new to offer
 */
record Answer(
        int[] items,
        @Nullable Proposal proposal,
        BigDecimal bound,
        boolean optimal,
        @Nullable String failure,
        List<WarmState> warmStates,
        Effort effort) {
    /** The bound, proof and warm state of some parts together. Their items and proposals are left out. */
    static Answer together(List<Answer> parts) {
        return new Answer(
                new int[0],
                null,
                parts.stream().map(Answer::bound).reduce(BigDecimal.ZERO, BigDecimal::add),
                parts.stream().allMatch(Answer::optimal),
                parts.stream()
                        .map(Answer::failure)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                parts.stream().flatMap(part -> part.warmStates().stream()).toList(),
                parts.stream().map(Answer::effort).reduce(Effort::plus).orElseThrow());
    }
}
