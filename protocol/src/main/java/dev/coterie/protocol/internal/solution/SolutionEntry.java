package dev.coterie.protocol.internal.solution;

/** One whole thing that a worker says about a graph. It takes one or more consecutive records. */
public sealed interface SolutionEntry permits Version, Checkpoint, Acknowledgement {
    String graph();
}
