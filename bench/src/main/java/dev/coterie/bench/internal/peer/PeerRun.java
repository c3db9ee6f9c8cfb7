package dev.coterie.bench.internal.peer;

/** A peer's clustering, and the time of its solve alone: without start-up, reading or building its graph. */
public record PeerRun(int[] labels, double seconds) {}
