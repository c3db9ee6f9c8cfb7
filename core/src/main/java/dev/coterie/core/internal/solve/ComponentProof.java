package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.bound.MatchingBound;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.reduce.ReductionStep;
import dev.coterie.core.internal.reduce.UnconstrainedGraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The proof of one component's bound.
 *
 * @param items the component's items, ascending
 * @param names the item that stands for each must-link group; fines, steps and leaves index into this
 * @param leaves one for each {@link ReductionStep.Solve}, in order
 * @param matching if not null, the whole proof. It also indexes into {@code names}
 */
public record ComponentProof(
        int[] items,
        int[] names,
        List<UnconstrainedGraph.Fine> fines,
        List<ReductionStep> steps,
        List<Leaf> leaves,
        @Nullable List<MatchingBound.PlacePrice> matching) {

    static ComponentProof ofMatching(int[] items, MatchingBound bound) {
        return new ComponentProof(items, items, List.of(), List.of(), List.of(), bound.prices());
    }

    /**
     * A kernel's proof.
     *
     * @param names the group that each of the proof's items stands for
     * @param unit what the bound is rounded up to a multiple of, or 0
     */
    public record Leaf(int[] names, double unit, Proof proof) {}
}
