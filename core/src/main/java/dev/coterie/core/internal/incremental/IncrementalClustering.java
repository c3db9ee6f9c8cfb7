package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.proof.Optimality;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A graph with a clustering, its exact cost and a bound, all kept true through every change without a solve. It starts
 * no thread, and its caller decides which component is solved when, and for how long:
 *
 * <ol>
 *   <li>Change the items, weights, constraints or penalty.
 *   <li>Call {@link #settle}. The constraints now hold and every cluster is connected, so the clustering can be read.
 *   <li>For a component that is not proven, call {@link #beginSolve}, run the task on any thread, and give its answers
 *       to {@link #finishSolve}. Steps 1 and 2 may go on meanwhile.
 * </ol>
 *
 * Not thread safe.
 */
public final class IncrementalClustering {
    private final MutableGraph graph = new MutableGraph();
    private final ComponentAccounts components = new ComponentAccounts(graph);
    private final WorkingClusters clusters = new WorkingClusters(graph, components);
    private final ConstraintEnforcer enforcer = new ConstraintEnforcer(graph, components, clusters);
    private final GraphEditor editor = new GraphEditor(graph, components, clusters, enforcer);
    private final ClusterIdTracker ids = new ClusterIdTracker(graph, clusters);
    private final WarmStateCache warmStates;
    private final SolveResultApplier applier;

    /** @param warmStates may be shared with other graphs */
    public IncrementalClustering(WarmStateCache warmStates) {
        this.warmStates = warmStates;
        applier = new SolveResultApplier(graph, components, clusters, warmStates);
    }

    /** Sets all the items, weights and constraints of some evidence. */
    public void load(Evidence evidence) {
        editor.load(evidence);
    }

    /** Returns the item's number, which holds until it is removed. A new item is a cluster of one. */
    public int addItem(String id) {
        return editor.addItem(id);
    }

    /** The item's number. It is negative if there is no such item, and changes to its pairs are then ignored. */
    public int findItem(String id) {
        return graph.find(id);
    }

    /** Removes the item with its weights and constraints, if it exists. */
    public void removeItem(String id) {
        editor.removeItem(id);
    }

    /** Sets the summed weight of a pair of two items, where 0 makes it unobserved. */
    public void setWeight(int u, int v, double weight) {
        if (u >= 0 && v >= 0) {
            editor.setWeight(u, v, weight);
        }
    }

    /** Sets the constraints on a pair of two items. With both, the must-link is a conflict. */
    public void setConstraints(int u, int v, boolean mustLink, boolean cannotLink) {
        if (u >= 0 && v >= 0) {
            editor.setConstraints(u, v, ConstraintBits.of(mustLink, cannotLink));
        }
    }

    public void setPenalty(double penalty) {
        editor.setPenalty(penalty);
    }

    /** Has the next {@link #settle} return every component, and none as proven. */
    public void requireSolves() {
        components.all().forEach(components::requireSolve);
    }

    /** Starts from an earlier clustering, before any solve. Its items that no longer exist count as deleted. */
    public void restoreClusters(Stream<List<String>> earlier) {
        earlier.forEachOrdered(editor::restoreCluster);
        makeClustersValid();
    }

    /**
     * Takes a bound that holds for the whole graph as it is now: no component's optimum is below it less the others'
     * costs. So a graph whose earlier bound is its exact cost needs no solve. An earlier status is not taken on trust,
     * since earlier releases gave it within a tolerance.
     */
    public void restoreBound(double bound) {
        BigDecimal gap = components.cost().value().subtract(Decimals.of(bound));
        for (Component component : components.all()) {
            if (gap.signum() >= 0) {
                components.raiseBound(component, component.cost.value().subtract(gap));
            }
            component.needsSolve = !component.boundReachesCost();
        }
    }

    /** Ends a batch of changes, and returns the components that it changed, removed ones included. */
    public List<Component> settle() {
        makeClustersValid();
        List<Component> changed = components.takeChanged();
        changed.stream().filter(Component::removed).forEach(warmStates::passOn);
        return changed;
    }

    public int items(Component component) {
        return components.items(component);
    }

    /** What a solve's work grows with: the items plus twice the pairs, counted at least as far as a limit. */
    public long size(Component component, int limit) {
        return components.size(component, limit);
    }

    /**
     * Takes a snapshot of a component, in time proportional to its items. A task may be dropped at any time.
     *
     * @param first whether this is the first solve after a change, which finds out if the component has come apart
     */
    public ComponentTask beginSolve(Component component, boolean first) {
        GraphSnapshot snapshot = new GraphSnapshot(graph, clusters, components.members(component));
        return new ComponentTask(component, first, snapshot, penalty(), warmStates.of(component));
    }

    /**
     * Takes a task's answers, however late. Their clustering is adopted where it is a gain on the graph as it is now, and
     * their bound is shifted by the changes since the task began.
     *
     * @return the answer for the task's component, or for each of the parts that it came apart into; nothing if it has
     *     been removed
     */
    public Map<Component, ComponentAnswer> finishSolve(ComponentTask task, List<ComponentAnswer> answers) {
        return applier.apply(task, answers);
    }

    public ClusteringTotals totals() {
        return new ClusteringTotals(
                graph.items(),
                graph.weights().pairs(),
                graph.constraintCount(),
                enforcer.conflicts(),
                clusters.count(),
                components.cost().nearest(),
                Decimals.floor(components.bound()));
    }

    /** Whether the clustering is proven optimal. */
    public boolean proven() {
        return Optimality.proves(components.bound(), components.cost().value());
    }

    public double penalty() {
        return clusters.penalty();
    }

    /** Rises with each change to the items, weights, constraints or penalty. */
    public long revision() {
        return editor.revision();
    }

    /** About how much heap this takes, without the warm state. */
    public long bytes() {
        return graph.bytes();
    }

    /** The whole graph and its clustering, in the order of the ids. No pair is copied. */
    public GraphSnapshot snapshot() {
        return unsortedSnapshot().sorted();
    }

    /** As {@link #snapshot}, for a caller that leaves the sorting to another thread. */
    public GraphSnapshot unsortedSnapshot() {
        return new GraphSnapshot(graph, clusters, graph.allItems());
    }

    /** Visits each observed pair once. The visitor must not change the graph. */
    public void forEachPair(WeightVisitor visitor) {
        for (int u : graph.allItems()) {
            NeighbourRow row = graph.weights().of(u);
            for (int slot = 0; slot < row.size(); slot++) {
                if (u < row.neighbour(slot)) {
                    visitor.visit(u, row.neighbour(slot), row.value(slot));
                }
            }
        }
    }

    /** Receives the numbers of two items, and their pair's weight. */
    public interface WeightVisitor {
        void visit(int u, int v, double weight);
    }

    /**
     * The changes to clusters since the last call, in time proportional to them.
     *
     * @param earlierId each item's cluster id after all the changes that earlier calls returned, or 0 if it had none
     * @param nextId the lowest cluster id that was never used
     */
    public List<ClusterChange> takeClusterChanges(ToLongFunction<String> earlierId, long nextId) {
        return ids.takeChanges(editor.takeDeleted(), earlierId, nextId);
    }

    /** Frees what is kept for {@link #takeClusterChanges}, for a caller that never calls it. */
    public void discardClusterChanges() {
        editor.takeDeleted();
        clusters.takeMovedItems();
        clusters.takeTouchedLabels();
    }

    private void makeClustersValid() {
        enforcer.enforce();
        clusters.splitDisconnected();
    }
}
