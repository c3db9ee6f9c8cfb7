package dev.coterie.core.internal.solve;

/** Watches a solve, and can stop it. */
public interface SolveListener {
    SolveListener NONE = new SolveListener() {};

    /** Polled often, from any of the solve's threads. A cancelled solve returns the best that it has. */
    default boolean cancelled() {
        return false;
    }

    /** The totals for the whole graph after each round, on the thread that called the solve. */
    default void progress(double cost, double bound) {}
}
