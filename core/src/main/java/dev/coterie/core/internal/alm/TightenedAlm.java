package dev.coterie.core.internal.alm;

import dev.coterie.core.internal.branchcut.BranchTree;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.linalg.MatrixArithmetic;
import dev.coterie.core.internal.proof.Bound;
import dev.coterie.core.internal.proof.BranchDecision;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.DeadlineExpiredException;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.SolverStage;
import dev.coterie.core.internal.run.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tightened program as a source of bounds.
 *
 * <pre>
 * a new incumbent      try its balanced dual as a proof; unless cuts have been added, restart from it
 * the program stalls   on a small graph, branch on an undecided pair and run each side from where the parent ended
 * branching stalls     exhausted, until the incumbent improves
 * </pre>
 */
public final class TightenedAlm implements SolverStage {
    private static final int MAX_ITEMS = 4000;
    /** X - U in full, and triangles of X, S, its factor, the proof's copy and the warm state. */
    private static final int BYTES_PER_ENTRY = 28;

    private static final int MAX_ITEMS_TO_BRANCH = 250;
    /** Each leaf keeps a matrix for the certificate. This many entries in all take about 100 MB with their cuts. */
    private static final double MAX_TREE_ENTRIES = 4e6;

    private static final double PATIENCE_ALONE = 300;
    private static final double PATIENCE_OF_ROOT = 20;
    private static final double PATIENCE_OF_BRANCH = 5;

    private final SignedGraph graph;
    private final long seed;
    private final MatrixArithmetic arithmetic;

    /** A leaf has a state if a further run on it could help. */
    private final BranchTree<Optional<TightenedState>> tree = new BranchTree<>(Bound.ZERO, Optional.empty());

    private final List<int[]> clusterings = new ArrayList<>();
    private @Nullable TightenedState state;
    private @Nullable TightenedRun running;
    private Bound bound = Bound.ZERO;
    private double rootBound;
    private double startCost = Double.POSITIVE_INFINITY;
    private boolean exhausted;
    private long granted;
    private int steps;

    /** The tree's nodes, counting the children of leaves that await branching. */
    private int nodes = 1;

    /** Allocates nothing large until it is advanced. The warm state must have been remapped onto this graph. */
    public TightenedAlm(
            SignedGraph graph, @Nullable TightenedState warm, long seed, Workers workers, Deadline deadline) {
        if (warm != null && warm.items() != graph.items()) {
            throw new IllegalArgumentException(
                    "The warm state has " + warm.items() + " items and the graph " + graph.items() + ": remap it");
        }
        this.graph = graph;
        this.state = warm;
        this.seed = seed;
        this.arithmetic = new MatrixArithmetic(workers, deadline);
        this.exhausted = !affordable(graph.items());
    }

    /** Whether the program's dense matrices are within this stage's limit and a third of the heap. */
    public static boolean affordable(int items) {
        return items <= MAX_ITEMS && SemidefiniteBound.fits(items, BYTES_PER_ENTRY);
    }

    @Override
    public void advance(long work, Incumbent incumbent) {
        granted = Math.min(granted, arithmetic.work()) + Math.min(work, Long.MAX_VALUE / 2);
        if (!affordable(graph.items()) || Math.max(incumbent.bound(), bound.value()) >= incumbent.target()) {
            exhausted = true;
            return;
        }
        try {
            if (incumbent.cost() < startCost && arithmetic.work() < granted) {
                start(incumbent);
            }
            while (!exhausted && arithmetic.work() < granted) {
                step(incumbent);
            }
        } catch (DeadlineExpiredException e) {
            // A step that is cut short leaves no bound.
        }
        if (tree.value() > bound.value()) {
            bound = tree.bound();
        }
    }

    @Override
    public boolean exhausted() {
        return exhausted;
    }

    @Override
    public Bound bound() {
        return bound;
    }

    @Override
    public List<int[]> takeClusterings() {
        List<int[]> taken = List.copyOf(clusterings);
        clusterings.clear();
        return taken;
    }

    /** ALM steps so far, over all branches. */
    public int steps() {
        return steps;
    }

    /** A start for the next snapshot: the one that this stage was given, if it has none of its own. */
    public @Nullable TightenedState state() {
        return running != null && atRoot() && running.program().betweenSteps()
                ? running.program().state()
                : state;
    }

    private boolean atRoot() {
        return nodes == 1;
    }

    private void start(Incumbent incumbent) {
        startCost = incumbent.cost();
        exhausted = false;
        if (!atRoot() || (running != null && running.program().hasCuts())) {
            return;
        }
        running = null;
        BalancedDual dual = new BalancedDual(graph, incumbent.labels(), arithmetic);
        double[][] rows = LowerTriangle.rows(graph.items());
        dual.fill(rows);
        SemidefiniteBound certifier = new SemidefiniteBound(graph, List.of(), arithmetic);
        exhausted = dual.balanced() && certifier.prove(List.of(), rows, incumbent.cost(), incumbent.target());
        bound = bound.max(certifier.best());
        exhausted |= Labels.count(incumbent.labels()) > TightenedProgram.maxRank(graph.items());
        if (exhausted) {
            state = null;
            return;
        }
        TightenedProgram program =
                new TightenedProgram(graph, List.of(), incumbent.labels(), rows, state, seed, arithmetic);
        running = new TightenedRun(program, certifier, branches() ? PATIENCE_OF_ROOT : PATIENCE_ALONE, 0);
    }

    private void step(Incumbent incumbent) {
        if (running == null) {
            tree.selectLowest();
            exhausted = tree.current().state().isEmpty()
                    || tree.value() >= incumbent.target()
                    || treeWouldBeTooLarge(incumbent);
            running = exhausted ? null : startLeaf(incumbent);
            return;
        }
        steps++;
        // A leaf needs a proof of its own, however good another stage's bound is.
        boolean more = running.step(branches() ? tree.current().value() : incumbent.bound(), incumbent.target());
        if (atRoot()) {
            bound = bound.max(running.bound());
            rootBound = bound.value();
        }
        if (!more) {
            end(running.program(), running.bound(), incumbent);
            running = null;
        }
    }

    private TightenedRun startLeaf(Incumbent incumbent) {
        if (tree.current().awaitsBranching()) {
            tree.branch();
        }
        List<BranchDecision> decisions = tree.current().decisions();
        TightenedState start = tree.current().state().orElseThrow();
        double[][] rows = LowerTriangle.rows(graph.items());
        return new TightenedRun(
                new TightenedProgram(graph, decisions, incumbent.labels(), rows, start, seed, arithmetic),
                new SemidefiniteBound(graph, decisions, arithmetic),
                PATIENCE_OF_BRANCH,
                Integer.MAX_VALUE);
    }

    private void end(TightenedProgram program, Bound found, Incumbent incumbent) {
        boolean open = found.value() < incumbent.target();
        TightenedState reached = program.overflowed() || !(open || atRoot()) ? null : program.state();
        if (atRoot()) {
            state = reached;
        }
        tree.raise(found);
        tree.current().save(open ? Optional.ofNullable(reached) : Optional.empty());
        if (!open || reached == null) {
            return;
        }
        clusterings.add(SpectralRounding.of(program.matrix(), 0.5, arithmetic));
        Optional<Link> pair = branches() ? program.branchingPair() : Optional.empty();
        if (pair.isPresent()) {
            tree.current().branchLaterOn(pair.get());
            nodes += 2;
        }
        exhausted = pair.isEmpty();
    }

    private boolean branches() {
        return graph.items() <= MAX_ITEMS_TO_BRANCH;
    }

    /** Each doubling of the tree raises the bound by about as much as the last, so its final size can be foreseen. */
    private boolean treeWouldBeTooLarge(Incumbent incumbent) {
        double maxNodes = MAX_TREE_ENTRIES / (graph.items() * graph.items() + 400);
        double closed = (tree.value() - rootBound) / (incumbent.target() - rootBound);
        return nodes > maxNodes || (nodes > 32 && 2 * closed * Math.log(maxNodes) < Math.log(nodes / 2.0));
    }
}
