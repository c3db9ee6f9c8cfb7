package dev.coterie.core.internal.run;

/**
 * The best that is known about a component at the start of a round.
 *
 * @param labels the best clustering, normalized; read only
 * @param bound the best bound of any stage
 * @param target the bound at which the stages stop, and leave the rest to exact arithmetic; it lies below the cost by
 *     just under the weights' granularity, or by a small share
 */
public record Incumbent(int[] labels, double cost, double bound, double target) {}
