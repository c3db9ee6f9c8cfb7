package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.solve.WarmState;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a solve found for a component, or for one connected part of it.
 *
 * @param proposal null when it has nothing new to offer
 */
public record ComponentAnswer(
        int[] items,
        @Nullable Proposal proposal,
        BigDecimal bound,
        boolean optimal,
        @Nullable String failure,
        List<WarmState> warmStates,
        SolveEffort effort) {
    /** The bound, proof and warm state of some parts together. Their items and proposals are left out. */
    static ComponentAnswer together(List<ComponentAnswer> parts) {
        return new ComponentAnswer(
                new int[0],
                null,
                parts.stream().map(ComponentAnswer::bound).reduce(BigDecimal.ZERO, BigDecimal::add),
                parts.stream().allMatch(ComponentAnswer::optimal),
                parts.stream()
                        .map(ComponentAnswer::failure)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null),
                parts.stream().flatMap(part -> part.warmStates().stream()).toList(),
                parts.stream()
                        .map(ComponentAnswer::effort)
                        .reduce(SolveEffort::plus)
                        .orElseThrow());
    }
}
