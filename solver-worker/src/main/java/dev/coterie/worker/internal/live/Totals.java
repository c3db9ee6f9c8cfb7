package dev.coterie.worker.internal.live;

/** A live graph in figures. The cost is the double nearest to the exact sum, and the bound is rounded down. */
public record Totals(
        long items, long pairs, long constraints, long conflicts, long clusters, double cost, double bound) {}
