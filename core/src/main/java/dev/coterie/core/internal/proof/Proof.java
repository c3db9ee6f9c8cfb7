package dev.coterie.core.internal.proof;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why every clustering of a graph costs at least some amount. Items are indices into that graph. */
public sealed interface Proof {
    /**
     * A Lagrangian bound, valid for any non-negative amounts.
     *
     * <p>Each pair has a price for being split, {@code max(w, 0)}, and one for being joined, {@code max(-w, 0)}. Each
     * inequality takes its amount off the prices that it names and earns {@code amount * rhs}. The matrix S, if there
     * is one, takes {@code S[u][v]} off each pair's price for being joined and earns {@code -trace(S) / 2}:
     * since {@code <S, K> >= 0}, the cost is at least {@code cost - <S, K> / 2}. The bound is the earnings plus the
     * lower of the two remaining prices of every pair, which may be negative. Under a {@link Branch}, a decided pair
     * pays the price of its decision instead.
     */
    record Dual(List<Inequality> inequalities, @Nullable SemidefiniteMatrix matrix) implements Proof {}

    /** Every clustering joins u and v or splits them, so the lower of the two bounds holds. */
    record Branch(int u, int v, Proof joined, Proof split) implements Proof {}

    /**
     * Reduced-cost fixing. A clustering that splits a pair whose remaining price for that is at least {@code margin}
     * above its price for being joined costs that much more than the dual's bound. Any other keeps all such pairs
     * together, and pays what contracting them makes unavoidable. The dual has a matrix, and this is a kernel's whole
     * proof.
     */
    record Forced(Dual dual, double margin) implements Proof {}

    /** The graph is small enough to try every clustering. */
    record Exhaustive() implements Proof {
        public static final int MAX_ITEMS = 10;
    }
}
