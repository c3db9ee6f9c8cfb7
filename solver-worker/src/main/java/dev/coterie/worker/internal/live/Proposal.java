package dev.coterie.worker.internal.live;

/**
 * A solve's clustering of some items, which may have changed or gone since.
 *
 * @param items the mirror's numbers at the time of the snapshot
 * @param labels normalized, and each cluster connected at that time
 */
public record Proposal(int[] items, String[] ids, int[] labels) {}
