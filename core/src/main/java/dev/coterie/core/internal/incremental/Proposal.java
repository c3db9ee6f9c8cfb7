package dev.coterie.core.internal.incremental;

/**
 * A solve's clustering of some items, which may have changed or gone since.
 *
 * @param items the graph's numbers at the time of the snapshot
 * @param labels normalized, and each cluster connected at that time
 */
record Proposal(int[] items, String[] ids, int[] labels) {}
