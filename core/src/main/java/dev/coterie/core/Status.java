package dev.coterie.core;

/** What is proven about a solution. */
public enum Status {
    /** No clustering costs less, in exact arithmetic on the weights as {@link Graph} defines them. */
    OPTIMAL,
    /** The optimum lies between the lower bound and the cost. */
    BOUNDED,
    /** {@link Method#PAPER} found no valid matrix. */
    FAILED
}
