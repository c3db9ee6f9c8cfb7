package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.Compute;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.Stage;
import dev.coterie.core.internal.run.Workers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tightened program as a source of bounds.
 *
 * <pre>
 * a new incumbent      try its balanced dual as a proof; on a large graph, also restart from it
 * first steps          the semidefinite program alone, which proves instances with clear clusters
 * later steps          on a graph of moderate size, add the stars that X violates
 * no more progress     exhausted, until the incumbent improves
 * </pre>
 *
 * A bound is checked when it would close the gap, and otherwise often enough that a deadline loses little.
 */
public final class TightenedAlm implements Stage {
    private static final int MAX_ITEMS = 4000;
    /** X - U in full, and triangles of X, S, its factor, the proof's copy and the warm state. */
    private static final int BYTES_PER_ENTRY = 28;

    private static final int MAX_ITEMS_FOR_STARS = 1000;
    private static final int STEPS_WITHOUT_STARS = 20;
    private static final int STEPS_PER_REVIEW = 10;
    private static final int STEPS_PER_WINDOW = 100;

    private final SignedGraph graph;
    private final long seed;
    private final Compute compute;
    private final Certifier certifier;
    private final List<int[]> clusterings = new ArrayList<>();
    private @Nullable TightenedState warm;
    private @Nullable TightenedProgram program;
    private boolean exhausted;
    private long granted;
    private double startCost = Double.POSITIVE_INFINITY;
    private double promise = Double.NEGATIVE_INFINITY;
    private double promiseAtWindow = Double.NEGATIVE_INFINITY;
    private int steps;
    private int age;
    private int overflows;

    /** Allocates nothing large until it is advanced. The warm state must have been remapped onto this graph. */
    public TightenedAlm(
            SignedGraph graph, @Nullable TightenedState warm, long seed, Workers workers, Deadline deadline) {
        if (warm != null && warm.items() != graph.items()) {
            throw new IllegalArgumentException(
                    "The warm state has " + warm.items() + " items and the graph " + graph.items() + ": remap it");
        }
        this.graph = graph;
        this.warm = warm;
        this.seed = seed;
        this.compute = new Compute(workers, deadline);
        this.certifier = new Certifier(graph, compute);
        this.exhausted = !affordable(graph.items());
    }

    /** Whether the program's dense matrices are within this stage's limit and a third of the heap. */
    public static boolean affordable(int items) {
        return items <= MAX_ITEMS && Certifier.fits(items, BYTES_PER_ENTRY);
    }

    @Override
    public void advance(long work, Incumbent incumbent) {
        granted = Math.min(granted, compute.work()) + Math.min(work, Long.MAX_VALUE / 2);
        if (!affordable(graph.items()) || Math.max(incumbent.bound(), bound().value()) >= incumbent.target()) {
            exhausted = true;
            return;
        }
        try {
            if (incumbent.cost() < startCost && compute.work() < granted) {
                start(incumbent);
            }
            while (program != null && !exhausted && compute.work() < granted) {
                step(program, incumbent);
            }
        } catch (Compute.Expired e) {
            // A step that is cut short leaves no bound, and a state that the next solve's first step repairs.
        }
    }

    @Override
    public boolean exhausted() {
        return exhausted;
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

    public int steps() {
        return steps;
    }

    /** A start for the next snapshot: the one that this stage was given, if it has taken no step. */
    public @Nullable TightenedState state() {
        return program == null ? warm : program.state();
    }

    private void start(Incumbent incumbent) {
        startCost = incumbent.cost();
        exhausted = false;
        if (program != null && graph.items() <= MAX_ITEMS_FOR_STARS && age > STEPS_WITHOUT_STARS) {
            return;
        }
        program = null;
        BalancedDual dual = new BalancedDual(graph, incumbent.labels(), compute);
        double[][] rows = Certifier.triangle(graph.items());
        dual.fill(rows);
        if (dual.balanced() && certifier.prove(List.of(), rows, incumbent.cost(), incumbent.target())) {
            warm = null;
            exhausted = true;
            return;
        }
        program = new TightenedProgram(graph, incumbent.labels(), rows, warm, seed, compute);
        age = program.stars() > 0 ? STEPS_WITHOUT_STARS : 0;
        overflows = 0;
        promise = Double.NEGATIVE_INFINITY;
    }

    private void step(TightenedProgram alm, Incumbent incumbent) {
        alm.step();
        steps++;
        age++;
        overflows = alm.overflowed() ? overflows + 1 : 0;
        if (overflows == 3) {
            program = null;
            warm = null;
            exhausted = true;
            return;
        }
        boolean review = age % STEPS_PER_REVIEW == 0;
        if (review || age < STEPS_WITHOUT_STARS) {
            check(alm, incumbent, review);
        }
        if (review && age >= STEPS_WITHOUT_STARS && graph.items() <= MAX_ITEMS_FOR_STARS && !exhausted) {
            alm.separate();
        }
        if (age % STEPS_PER_WINDOW == 0) {
            clusterings.add(Rounding.of(alm.matrix(), 0.5, compute));
            exhausted |= 300 * (promise - promiseAtWindow) <= Math.abs(incumbent.target() - promise);
            promiseAtWindow = promise;
        }
    }

    private void check(TightenedProgram alm, Incumbent incumbent, boolean bank) {
        List<Inequality> inequalities = alm.inequalities();
        double promised = certifier.promise(inequalities, alm.slack());
        promise = bank ? Math.max(promise, promised) : promise;
        if ((alm.exact() || certifier.rested(1))
                && certifier.prove(inequalities, alm.slack(), promised, incumbent.target())) {
            exhausted = true;
        } else if (bank) {
            certifier.bank(inequalities, alm.slack(), promised, incumbent.bound(), 1e-3, 0.03, 0.2, 0.7);
        }
    }
}
