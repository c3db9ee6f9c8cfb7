package dev.coterie.protocol.internal.solution;

/**
 * Says that everything before a marker has been solved, and is part of the given version.
 *
 * @param version 0 when the graph does not exist, so that there is no version to wait for
 */
public record Acknowledgement(String graph, String marker, long version) implements SolutionEntry {}
