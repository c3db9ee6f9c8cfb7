package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.SignedGraph;

/**
 * A part of a component that no reduction shrinks further.
 *
 * @param names for each of its items, ascending, the smallest item of the component that was contracted into it
 */
public record Kernel(SignedGraph graph, int[] names) {}
