package dev.coterie.core;

import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.incremental.ClusteringTotals;
import dev.coterie.core.internal.incremental.Component;
import dev.coterie.core.internal.incremental.ComponentAnswer;
import dev.coterie.core.internal.incremental.ComponentTask;
import dev.coterie.core.internal.incremental.GraphSnapshot;
import dev.coterie.core.internal.incremental.IncrementalClustering;
import dev.coterie.core.internal.incremental.WarmStateCache;
import dev.coterie.core.internal.learn.EvidenceModel;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Keeps a graph clustered while it changes. A solve works only on the components that are not proven optimal, warm from
 * their last answers, and moves items only where that lowers the cost. Get one from {@link Solver#incremental}.
 *
 * <p>Weights and constraints mean what they do in a {@link Graph}, and an item exists from its first mention. Not thread
 * safe.
 */
public final class IncrementalSolver {
    /** The second pass gives the hard components the time that the easy ones left. */
    private static final int PASSES = 2;

    private final SolveSettings settings;
    private final IncrementalClustering clustering =
            new IncrementalClustering(new WarmStateCache(Runtime.getRuntime().maxMemory() / 8));
    private final Set<Component> unproven = new LinkedHashSet<>();
    private final Map<Component, String> failures = new LinkedHashMap<>();

    IncrementalSolver(Evidence evidence, SolveSettings settings) {
        if (!evidence.rule().isEmpty()) {
            throw new IllegalArgumentException(
                    "An incremental solver knows no duplicate-free sources: use Solver.solve(graph, previous)");
        }
        this.settings = settings;
        clustering.setPenalty(settings.unobservedPenalty());
        clustering.load(evidence);
    }

    /** Declares an item, which is a cluster of one unless a pair says otherwise. */
    public IncrementalSolver addItem(String id) {
        clustering.addItem(Objects.requireNonNull(id, "id"));
        return this;
    }

    /** Removes an item with its weights and constraints, if it exists. */
    public IncrementalSolver removeItem(String id) {
        clustering.removeItem(Objects.requireNonNull(id, "id"));
        return this;
    }

    /**
     * Replaces a pair's weight. The weight 0 makes the pair unobserved.
     *
     * @throws IllegalArgumentException if the two items are one, or the weight is not within ±1e12
     */
    public IncrementalSolver setWeight(String a, String b, double weight) {
        Graph.requirePair(a, b);
        Graph.requireWeight(a, b, weight);
        clustering.setWeight(clustering.addItem(a), clustering.addItem(b), weight);
        return this;
    }

    /** Keeps two items together, unless that would break another pair's cannot-link. Replaces this pair's constraint. */
    public IncrementalSolver mustLink(String a, String b) {
        Graph.requirePair(a, b);
        clustering.setConstraints(clustering.addItem(a), clustering.addItem(b), true, false);
        return this;
    }

    /** Keeps two items apart. Replaces this pair's constraint. */
    public IncrementalSolver cannotLink(String a, String b) {
        Graph.requirePair(a, b);
        clustering.setConstraints(clustering.addItem(a), clustering.addItem(b), false, true);
        return this;
    }

    /** Removes a pair's must-link or cannot-link, if it has one. This adds no item. */
    public IncrementalSolver removeConstraint(String a, String b) {
        Graph.requirePair(a, b);
        clustering.setConstraints(clustering.findItem(a), clustering.findItem(b), false, false);
        return this;
    }

    /**
     * Solves the graph as it is now. The unproven components share the time limit, and each may take a millisecond
     * however little is left. An interrupt ends the solve as it does a {@link Solver}'s. Later changes do not show in the
     * solution, which is why making it takes time for every item.
     */
    public Solution solve() {
        long started = System.nanoTime();
        for (Component component : clustering.settle()) {
            failures.remove(component);
            if (component.removed() || clustering.items(component) == 1 || (auto() && component.proven())) {
                unproven.remove(component);
            } else {
                unproven.add(component);
            }
        }
        for (int pass = 0; pass < PASSES && (pass == 0 || !timeLeft(started).isZero()); pass++) {
            List<Component> waiting = new ArrayList<>(unproven);
            waiting.sort(Comparator.comparingInt(clustering::items));
            for (int done = 0; done < waiting.size(); done++) {
                ComponentTask task = clustering.beginSolve(waiting.get(done), true);
                Duration share = timeLeft(started).dividedBy(waiting.size() - done);
                List<ComponentAnswer> answers =
                        task.solve(settings.withTimeLimit(share), new ComponentTask.Listener() {});
                clustering.finishSolve(task, answers).forEach(this::note);
            }
        }
        clustering.discardClusterChanges();
        return solution();
    }

    private void note(Component component, ComponentAnswer answer) {
        failures.compute(component, (unused, earlier) -> answer.failure());
        if (component.proven() && (auto() || answer.optimal())) {
            unproven.remove(component);
        } else {
            unproven.add(component);
        }
    }

    private boolean auto() {
        return settings.method() == Method.AUTO;
    }

    private Duration timeLeft(long started) {
        Duration left = settings.timeLimit().minusNanos(System.nanoTime() - started);
        return left.isNegative() ? Duration.ZERO : left;
    }

    private Solution solution() {
        GraphSnapshot snapshot = clustering.snapshot();
        ClusteringTotals totals = clustering.totals();
        String failure = failures.values().stream().findFirst().orElse(null);
        Status status = failure != null ? Status.FAILED : clustering.proven() ? Status.OPTIMAL : Status.BOUNDED;
        return new Solution(
                new Solution.Problem(
                        snapshot::evidence,
                        EvidenceModel.AS_GIVEN.withUnobservedPenalty(settings.unobservedPenalty()),
                        false),
                snapshot.ids(),
                snapshot.labels(),
                totals.cost(),
                totals.bound(),
                status,
                failure,
                Constraints.of(snapshot.constraints()),
                List.of(),
                new NewProof(snapshot, settings));
    }

    /** A bound that was carried through changes has no proof on record, so a certificate needs a solve of its own. */
    private record NewProof(GraphSnapshot snapshot, SolveSettings settings) implements Solution.CertificateSource {
        @Override
        public void write(OutputStream out) throws IOException {
            Evidence evidence = snapshot.evidence();
            int[] labels = snapshot.labels();
            double penalty = settings.unobservedPenalty();
            SolveResult result =
                    GraphSolver.solve(evidence, settings, new WarmStart(labels, List.of()), SolveListener.NONE);
            BigDecimal cost = evidence.graph().withPenalty(penalty).exactCost(labels);
            Certificates.write(evidence, penalty, result.withClustering(labels, cost), out);
        }
    }
}
