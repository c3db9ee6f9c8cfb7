package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.UnionFind;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;

/**
 * Makes changed constraints hold at once, by the simplest moves, so that no version waits for a solve to obey them.
 * Contradictions are settled by the solver's own rule, one chain of must-links at a time.
 */
final class ConstraintEnforcer {
    private final MutableGraph graph;
    private final ComponentAccounts components;
    private final WorkingClusters clusters;
    private final DirtySet touched = new DirtySet();

    /** The number of must-links dropped in each chain that has some, under one of its items. */
    private final Int2IntMap conflictsAt = new Int2IntOpenHashMap();

    private long conflicts;

    ConstraintEnforcer(MutableGraph graph, ComponentAccounts components, WorkingClusters clusters) {
        this.graph = graph;
        this.components = components;
        this.clusters = clusters;
    }

    long conflicts() {
        return conflicts;
    }

    void touch(int item) {
        touched.add(item);
    }

    void enforce() {
        IntSet seen = new IntOpenHashSet();
        for (int item : touched.take()) {
            if (!graph.exists(item)) {
                conflicts -= conflictsAt.remove(item);
            } else if (seen.add(item)) {
                enforce(chain(item, seen));
            }
        }
    }

    private int[] chain(int start, IntSet seen) {
        IntList chain = IntArrayList.of(start);
        for (int next = 0; next < chain.size(); next++) {
            NeighbourRow constraints = graph.constraints(chain.getInt(next));
            for (int slot = 0; slot < constraints.size(); slot++) {
                if (ConstraintBits.must(constraints.value(slot)) && seen.add(constraints.neighbour(slot))) {
                    chain.add(constraints.neighbour(slot));
                }
            }
        }
        return chain.toIntArray();
    }

    private void enforce(int[] chain) {
        for (int item : chain) {
            conflicts -= conflictsAt.remove(item);
        }
        GraphSnapshot snapshot = new GraphSnapshot(graph, clusters, chain).sorted();
        Constraints settled = Constraints.of(snapshot.constraints());
        if (!settled.conflicts().isEmpty()) {
            conflictsAt.put(chain[0], settled.conflicts().size());
            conflicts += settled.conflicts().size();
            // A must-link that held may now be dropped, which allows clusterings that the bound never covered.
            components.forgetBound(components.of(chain[0]));
        }
        UnionFind groups = new UnionFind(chain.length);
        settled.mustLinks().forEach(link -> groups.union(link.a(), link.b()));
        for (int[] members : Labels.members(groups.labels())) {
            gather(Labels.select(snapshot.items(), members));
        }
    }

    /** Brings a group into the largest cluster that it is part of, or into a new one if a cannot-link is there. */
    private void gather(int[] group) {
        int largest = clusters.of(group[0]);
        for (int item : group) {
            largest = clusters.size(clusters.of(item)) > clusters.size(largest) ? clusters.of(item) : largest;
        }
        moveAll(group, largest);
        if (Arrays.stream(group).anyMatch(clusters::breaksCannotLink)) {
            moveAll(group, clusters.open());
        }
    }

    private void moveAll(int[] group, int target) {
        for (int item : group) {
            if (clusters.of(item) != target) {
                clusters.markMaybeDisconnected(clusters.of(item));
                clusters.move(item, target);
                components.requireSolve(components.of(item));
            }
        }
    }
}
