package dev.coterie.core;

/** How a graph is solved. */
public enum Method {
    /** Every technique, until the gap closes or time runs out. Always gives a clustering and a bound. */
    AUTO,
    /** The convex program of Chen, Jalali, Sanghavi and Xu alone. Fails when no λ gives a valid matrix. */
    PAPER
}
