package dev.coterie.core;

import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import java.time.Duration;

/**
 * Finds the clustering of least cost: the weight of the similar pairs that it splits, plus that of the dissimilar
 * pairs that it joins.
 *
 * <p>A solver is immutable and can be shared. A solve ends when its answer is proven, at the time limit, or when the
 * calling thread is interrupted; it then returns the best that it has, keeps the interrupt set, and leaves no thread
 * running. One that ends before its limit gives the same clusters for the same graph and seed.
 */
public final class Solver {
    private final SolveSettings settings;

    private Solver(SolveSettings settings) {
        this.settings = settings;
    }

    /** {@link Method#AUTO} for at most 5 seconds on all cores, with seed 0 and no unobserved penalty. */
    public static Solver create() {
        return new Solver(SolveSettings.defaults());
    }

    public Solver withMethod(Method method) {
        return new Solver(settings.withMethod(method));
    }

    public Solver withTimeLimit(Duration timeLimit) {
        return new Solver(settings.withTimeLimit(timeLimit));
    }

    public Solver withSeed(long seed) {
        return new Solver(settings.withSeed(seed));
    }

    /** Charges this much for each unobserved pair in a cluster, so that one false match cannot join two groups. */
    public Solver withUnobservedPenalty(double penalty) {
        return new Solver(settings.withUnobservedPenalty(penalty));
    }

    public Solver withThreads(int threads) {
        return new Solver(settings.withThreads(threads));
    }

    public Solution solve(Graph graph) {
        return solve(graph, WarmStart.COLD);
    }

    /** Solves warm, from a solution of an earlier graph. Items move only where that lowers the cost. */
    public Solution solve(Graph graph, Solution previous) {
        return solve(graph, previous.startFor(graph));
    }

    /** A solver with these settings for a graph that will change. It starts from a copy of this one. */
    public IncrementalSolver incremental(Graph graph) {
        return new IncrementalSolver(graph.evidence(), settings);
    }

    private Solution solve(Graph graph, WarmStart start) {
        return new Solution(
                graph.evidence(),
                settings.unobservedPenalty(),
                GraphSolver.solve(graph.evidence(), settings, start, SolveListener.NONE));
    }
}
