package dev.coterie.core.internal.proof;

import java.util.List;

/** A number that no clustering's cost is below, rounding errors allowed for, and the reason why. */
public record Bound(double value, Proof proof) {
    public static final Bound ZERO = new Bound(0, new Proof.Dual(List.of(), null));

    /** The higher bound; this one on a tie. */
    public Bound max(Bound other) {
        return other.value > value ? other : this;
    }
}
