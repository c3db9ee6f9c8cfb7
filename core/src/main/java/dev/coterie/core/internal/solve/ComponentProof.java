package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.reduce.ReductionStep;
import dev.coterie.core.internal.reduce.UnconstrainedGraph;
import java.util.List;

/**
 * The proof of one component's bound.
 *
 * @param items the component's items, ascending
 * @param names the item that stands for each must-link group; fines, steps and leaves index into this
 * @param leaves one for each {@link ReductionStep.Solve}, in order
 */
public record ComponentProof(
        int[] items, int[] names, List<UnconstrainedGraph.Fine> fines, List<ReductionStep> steps, List<Leaf> leaves) {
    /**
     * A kernel's proof.
     *
     * @param names the group that each of the proof's items stands for
     * @param unit what the bound is rounded up to a multiple of, or 0
     */
    public record Leaf(int[] names, double unit, Proof proof) {}
}
