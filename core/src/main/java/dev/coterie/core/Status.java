package dev.coterie.core;

/** What is proven about a solution. */
public enum Status {
    /** No clustering costs less, to a relative tolerance of 1e-6. */
    OPTIMAL,
    /** The optimum lies between the lower bound and the cost. */
    BOUNDED,
    /** {@link Method#PAPER} found no valid matrix. */
    FAILED
}
