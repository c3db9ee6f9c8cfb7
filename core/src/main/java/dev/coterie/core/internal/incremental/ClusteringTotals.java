package dev.coterie.core.internal.incremental;

/** An incremental clustering in figures. The cost is the double nearest to the exact sum, and the bound is rounded down. */
public record ClusteringTotals(
        long items, long pairs, long constraints, long conflicts, long clusters, double cost, double bound) {}
