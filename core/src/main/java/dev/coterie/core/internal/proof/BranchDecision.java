package dev.coterie.core.internal.proof;

/** One step on the way down a {@link Proof.Branch}: the pair is joined, or it is split. */
public record BranchDecision(int u, int v, boolean joined) {}
