package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.LowRankMatrix;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.DeadlineExpiredException;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.SolverStage;
import dev.coterie.core.internal.run.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 1: a search for a λ at which the program's K is valid. At each λ the ALM steps until one of
 * these holds:
 *
 * <pre>
 * K is valid and the bound closes, or K stops moving      done
 * the rank outgrows what a valid K could have             λ is too high
 * K moves too slowly to become valid, and it has
 *     a trace above the items, or an eigenvalue under 1   λ is too high
 *     neither                                             λ is too low
 * </pre>
 *
 * The search fails when its bracket closes, or when λ is too high while the trace is still under half the items, since
 * a lower λ only shortens the trace. A valid K with outliers counts as too low, and is the answer if none better comes.
 * K is rounded and offered as a clustering at growing intervals, and whenever the search leaves a λ.
 */
public final class PaperAlm implements SolverStage {
    private static final int MAX_STEPS_PER_LAMBDA = 150;
    private static final int MAX_STEPS_WHEN_VALID = 600;
    private static final int OVERFLOWS_TO_GIVE_UP = 3;
    /** K is given up on when this many steps like its last would not make it valid. */
    private static final int PATIENCE = 40;

    private static final int FIRST_ROUNDING = 16;
    private static final double ROUNDING_COSINE = 0.3;

    private final SignedGraph graph;
    private final long seed;
    private final MatrixArithmetic arithmetic;
    private final SemidefiniteBound certifier;
    private final LambdaSearch search;
    private final List<int[]> clusterings = new ArrayList<>();
    private @Nullable PaperState state;
    private @Nullable PaperProgram program;
    private @Nullable NearestValidMatrix valid;
    private @Nullable String failure;
    private boolean finished;
    private long granted;
    private double lambda;
    private int rank;
    private int steps;
    private int stepsHere;
    private int overflows;

    /** Allocates nothing large until it is advanced. The warm state must have been remapped onto this graph. */
    public PaperAlm(SignedGraph graph, @Nullable PaperState warm, long seed, Workers workers, Deadline deadline) {
        if (warm != null && warm.items() != graph.items()) {
            throw new IllegalArgumentException(
                    "The warm state has " + warm.items() + " items and the graph " + graph.items() + ": remap it");
        }
        this.graph = graph;
        this.seed = seed;
        this.arithmetic = new MatrixArithmetic(workers, deadline);
        this.certifier = new SemidefiniteBound(graph, List.of(), arithmetic);
        this.search = warm == null ? LambdaSearch.cold() : LambdaSearch.near(warm.level());
        this.state = warm;
    }

    /** Returns early when it has a clustering to offer, which may change the incumbent's target. */
    @Override
    public void advance(long work, Incumbent incumbent) {
        granted = Math.min(granted, arithmetic.work()) + Math.min(work, Long.MAX_VALUE / 2);
        int offered = clusterings.size();
        try {
            if (program == null && !finished) {
                begin();
            }
            while (program != null && arithmetic.work() < granted && clusterings.size() == offered) {
                step(program, incumbent);
            }
        } catch (DeadlineExpiredException e) {
            // A step that is cut short leaves a start as good as any, and no bound.
        }
    }

    @Override
    public boolean exhausted() {
        return finished;
    }

    @Override
    public Bound bound() {
        return certifier.best();
    }

    @Override
    public List<int[]> takeClusterings() {
        List<int[]> taken = List.copyOf(clusterings);
        clusterings.clear();
        return taken;
    }

    /** The clustering of a valid K, normalized. Only a closed bound shows that it is optimal. */
    public Optional<int[]> validClustering() {
        return Optional.ofNullable(valid).map(found -> found.labels().clone());
    }

    /** Why there is no valid clustering, as a phrase for the user; empty if there is one. */
    public Optional<String> failure() {
        if (valid != null) {
            return Optional.empty();
        }
        return Optional.of(failure != null ? failure : "the time ran out after " + steps + " ALM steps");
    }

    /** The λ of the valid K, or else the last one tried; 0 before any. */
    public double lambda() {
        return lambda;
    }

    /** The rank of K at {@link #lambda}. */
    public int rank() {
        return rank;
    }

    /** ALM steps so far, over all λ. */
    public int steps() {
        return steps;
    }

    /** A start for the next snapshot: the one that this stage was given, if it has taken no step. */
    public @Nullable PaperState state() {
        return program == null || steps == 0 ? state : program.state();
    }

    private void begin() {
        int[] components = Labels.components(graph);
        if (graph.cost(components) > 0) {
            program = new PaperProgram(graph, search.level(), state, seed, arithmetic);
            return;
        }
        // Without a disagreement, Y = I certifies the components as the solution as soon as λ lets Y reach it.
        valid = new NearestValidMatrix(components, 0, 0);
        clusterings.add(components.clone());
        lambda = 1 / PaperProgram.typicalWeight(graph);
        rank = Labels.count(components);
        finished = true;
    }

    private void step(PaperProgram alm, Incumbent incumbent) {
        alm.step();
        steps++;
        stepsHere++;
        overflows = alm.overflowed() ? overflows + 1 : 0;
        NearestValidMatrix nearest = NearestValidMatrix.of(alm.matrix(), arithmetic);
        if (valid == null || nearest.valid()) {
            lambda = alm.lambda();
            rank = alm.matrix().rank();
        }
        if (nearest.valid()) {
            confirm(alm, nearest, incumbent);
        } else if (overflows >= OVERFLOWS_TO_GIVE_UP
                || stepsHere >= MAX_STEPS_PER_LAMBDA
                || (stepsHere > 1 && alm.residual() * PATIENCE < nearest.remaining())) {
            clusterings.add(SpectralRounding.of(alm.matrix(), ROUNDING_COSINE, arithmetic));
            leave(alm, incumbent);
        } else if (stepsHere >= FIRST_ROUNDING && Integer.bitCount(stepsHere) == 1) {
            // The directions of K's rows settle long before their lengths do.
            clusterings.add(SpectralRounding.of(alm.matrix(), ROUNDING_COSINE, arithmetic));
        }
    }

    /** Goes on with a valid K until the bound agrees, or the ALM has converged without it. */
    private void confirm(PaperProgram alm, NearestValidMatrix nearest, Incumbent incumbent) {
        boolean known = valid != null && Arrays.equals(valid.labels(), nearest.labels());
        valid = nearest;
        if (!known) {
            clusterings.add(nearest.labels().clone());
            return;
        }
        boolean provable = PaperDual.affordable(graph.items());
        if (provable
                && certifier.checkIsDue(1)
                && new PaperDual(alm, seed, arithmetic).prove(certifier, incumbent.target())) {
            finish(alm);
        } else if (nearest.outliers() > 0 && (alm.residual() < 1e-2 || stepsHere >= MAX_STEPS_PER_LAMBDA)) {
            leave(alm, incumbent);
        } else if (alm.residual() < (provable ? 1e-9 : 1e-2) || stepsHere >= MAX_STEPS_WHEN_VALID) {
            certifyBest(alm, incumbent);
            finish(alm);
        }
    }

    /** Gives the verdict on this λ, and moves to the next if there is one. */
    private void leave(PaperProgram alm, Incumbent incumbent) {
        LowRankMatrix matrix = alm.matrix();
        int items = graph.items();
        boolean tooHigh = alm.overflowed()
                || matrix.trace() > items
                || Arrays.stream(matrix.values()).anyMatch(value -> value < 0.9);
        boolean more = !(tooHigh && 2 * matrix.trace() < items) && search.next(tooHigh);
        if (!more || certifier.checkIsDue(8)) {
            certifyBest(alm, incumbent);
        }
        if (more) {
            alm.setLevel(search.level());
            stepsHere = 0;
            overflows = 0;
            return;
        }
        failure = String.format(
                Locale.ROOT,
                "no λ gave a valid K (%d tried); at λ = %.3g it has rank %d%s and trace %.1f for %d items",
                search.tries(),
                alm.lambda(),
                matrix.rank(),
                alm.overflowed() ? " or more" : "",
                matrix.trace(),
                items);
        finish(alm);
    }

    private void certifyBest(PaperProgram alm, Incumbent incumbent) {
        if (PaperDual.affordable(graph.items()) && !alm.overflowed()) {
            new PaperDual(alm, seed, arithmetic).certifyBest(certifier, incumbent.bound());
        }
    }

    private void finish(PaperProgram alm) {
        state = alm.state();
        program = null;
        finished = true;
    }
}
