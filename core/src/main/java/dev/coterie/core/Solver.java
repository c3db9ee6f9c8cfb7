package dev.coterie.core;

import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.learn.Fit;
import dev.coterie.core.internal.learn.Learner;
import dev.coterie.core.internal.learn.VoteGraph;
import dev.coterie.core.internal.learn.WeighedEvidence;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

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

    private final boolean penaltyGiven;
    private final boolean learning;

    private Solver(SolveSettings settings, boolean penaltyGiven, boolean learning) {
        this.settings = settings;
        this.penaltyGiven = penaltyGiven;
        this.learning = learning;
    }

    /** {@link Method#AUTO} for at most 5 seconds on all cores, with seed 0 and no unobserved penalty. */
    public static Solver create() {
        return new Solver(SolveSettings.defaults(), false, false);
    }

    public Solver withMethod(Method method) {
        return new Solver(settings.withMethod(method), penaltyGiven, learning);
    }

    public Solver withTimeLimit(Duration timeLimit) {
        return new Solver(settings.withTimeLimit(timeLimit), penaltyGiven, learning);
    }

    public Solver withSeed(long seed) {
        return new Solver(settings.withSeed(seed), penaltyGiven, learning);
    }

    /** Charges this much for each unobserved pair in a cluster, so that one false match cannot join two groups. */
    public Solver withUnobservedPenalty(double penalty) {
        return new Solver(settings.withUnobservedPenalty(penalty), true, learning);
    }

    /**
     * Estimates the unobserved penalty, each observer's weights and the scores' offset from the graph, and solves under
     * that model. A penalty that was given is kept. Learning comes before the time limit starts, and stops on an interrupt.
     */
    public Solver withLearning(boolean learn) {
        return new Solver(settings, penaltyGiven, learn);
    }

    public Solver withThreads(int threads) {
        return new Solver(settings.withThreads(threads), penaltyGiven, learning);
    }

    public Solution solve(Graph graph) {
        return solve(graph, WarmStart.COLD, null);
    }

    /**
     * Solves warm, from a solution of an earlier graph. Items move only where that lowers the cost. A model that was
     * learned for that solution is kept, unless another is clearly better.
     */
    public Solution solve(Graph graph, Solution previous) {
        return solve(graph, previous.startFor(graph), previous.learnedModel());
    }

    /**
     * A solver with these settings for a graph that will change. It starts from a copy of this one.
     *
     * @throws IllegalStateException if this solver learns
     * @throws IllegalArgumentException if the graph has duplicate-free sources
     */
    public IncrementalSolver incremental(Graph graph) {
        if (learning) {
            throw new IllegalStateException(
                    "An incremental solver does not learn: use solve(graph, previous), or give it the penalty of a learned solution");
        }
        return new IncrementalSolver(graph.evidence(), settings);
    }

    private Solution solve(Graph graph, WarmStart start, @Nullable EvidenceModel earlier) {
        WeighedEvidence problem = learning
                ? learn(graph, start, earlier)
                : WeighedEvidence.asGiven(graph.evidence(), settings.unobservedPenalty());
        return new Solution(
                problem,
                learning,
                GraphSolver.solve(
                        problem.evidence(),
                        settings.withUnobservedPenalty(problem.unobservedPenalty()),
                        start,
                        SolveListener.NONE));
    }

    private WeighedEvidence learn(Graph graph, WarmStart start, @Nullable EvidenceModel earlier) {
        VoteGraph votes = graph.votes();
        OptionalDouble penalty =
                penaltyGiven ? OptionalDouble.of(settings.unobservedPenalty()) : OptionalDouble.empty();

        Learner learner =
                Learner.of(graph.evidence(), votes, penalty, settings.seed(), Thread.currentThread()::isInterrupted);
        EvidenceModel model = earlier == null
                ? learner.learn().model()
                : learner.improve(earlier, Objects.requireNonNull(start.labels()))
                        .map(Fit::model)
                        .orElse(earlier.withUnobservedPenalty(penalty.orElse(earlier.unobservedPenalty())));
        return WeighedEvidence.of(graph.evidence(), votes, model);
    }
}
