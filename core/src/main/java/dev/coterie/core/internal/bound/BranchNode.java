package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.proof.Proof;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The clusterings that follow some decisions: a leaf with a packing that bounds their cost, or a branch on a pair. */
final class BranchNode {
    /** A pair's number if it is joined, the complement if it is split. */
    final int[] decisions;

    /** The order of creation, which breaks ties. */
    final int number;

    Packing packing;
    /** What the packing proves, rounding allowed for. */
    double bound;

    LinearRelaxation.Point point;
    /** The pair to branch on, once the node is solved; negative before. */
    int pair = -1;

    private @Nullable BranchNode joined;
    private @Nullable BranchNode split;

    BranchNode(int[] decisions, int number, Packing packing, double bound, LinearRelaxation.Point point) {
        this.decisions = decisions;
        this.number = number;
        this.packing = packing;
        this.bound = bound;
        this.point = point;
    }

    /** Hands the packing and the point down to two children, for which they stay valid. */
    BranchNode[] branch(int nextNumber) {
        joined = child(pair, nextNumber);
        split = child(~pair, nextNumber + 1);
        packing = Packing.EMPTY;
        point = point.withoutValues();
        return new BranchNode[] {joined, split};
    }

    private BranchNode child(int decision, int childNumber) {
        int[] extended = Arrays.copyOf(decisions, decisions.length + 1);
        extended[decisions.length] = decision;
        return new BranchNode(extended, childNumber, packing, bound, point);
    }

    Proof proof(PairTable table) {
        return joined == null || split == null
                ? packing.proof()
                : new Proof.Branch(table.first(pair), table.second(pair), joined.proof(table), split.proof(table));
    }
}
