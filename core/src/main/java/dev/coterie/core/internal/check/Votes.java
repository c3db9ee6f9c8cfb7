package dev.coterie.core.internal.check;

/**
 * The input's votes, as plain arrays, before they are summed. None is 0.
 *
 * @param observers how many there are. They are numbered in the order of their names
 * @param offsets as in {@link Instance}, but a neighbour is repeated for each vote on the pair
 * @param sources for each item, a number for its source if that is duplicate-free, or else -1
 */
public record Votes(
        int observers, int[] offsets, int[] neighbours, int[] observerOf, double[] weights, int[] sources) {}
