package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.Down;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.UnionFind;
import java.util.Arrays;
import java.util.List;

/**
 * A constrained graph restated as a plain one with the same optimal clusterings.
 *
 * <p>Must-links are contracted. Joining a cannot-link is fined twice the similar weight of the lighter of its items,
 * so that taking that item out of its cluster always pays. A clustering that keeps the constraints pays no fine, which
 * makes every bound on the plain graph a bound on the constrained one.
 *
 * @param groups for each original item, the item of {@code graph} that holds it
 * @param paid the cost that the must-links make unavoidable, rounded down
 * @param fines in terms of the items of {@code graph}
 */
public record Unconstrained(SignedGraph graph, int[] groups, double paid, List<Fine> fines) {
    /** The extra price of joining two items, of which {@code lighter} leaves when they are found together. */
    public record Fine(int lighter, int heavier, double amount) {}

    /** The must-links may contradict none of the cannot-links. */
    public static Unconstrained of(SignedGraph original, List<Link> mustLinks, List<Link> cannotLinks) {
        UnionFind linked = new UnionFind(original.items());
        mustLinks.forEach(link -> linked.union(link.a(), link.b()));
        int[] groups = linked.labels();
        Contraction contraction = mustLinks.isEmpty() ? new Contraction(original, 0) : Contraction.of(original, groups);
        SignedGraph graph = contraction.graph();
        if (cannotLinks.isEmpty()) {
            return new Unconstrained(graph, groups, contraction.paid(), List.of());
        }
        double[] similar = new double[graph.items()];
        Arrays.setAll(
                similar,
                item -> Arrays.stream(graph.weights(), graph.start(item), graph.end(item))
                        .map(weight -> Math.max(0, weight))
                        .sum());
        List<Fine> fines = cannotLinks.stream()
                .map(link -> Link.of(groups[link.a()], groups[link.b()]))
                .distinct()
                .map(link -> similar[link.a()] <= similar[link.b()]
                        ? new Fine(link.a(), link.b(), 2 * similar[link.a()])
                        : new Fine(link.b(), link.a(), 2 * similar[link.b()]))
                .toList();
        return fine(graph, groups, contraction.paid(), fines);
    }

    private static Unconstrained fine(SignedGraph graph, int[] groups, double paid, List<Fine> fines) {
        // The pattern is built with weights of 1, since a stored weight of 0 must stay stored.
        PairList pattern = new PairList();
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u) && graph.neighbour(slot) < u; slot++) {
                pattern.add(u, graph.neighbour(slot), 1);
            }
        }
        fines.forEach(fine -> pattern.add(fine.lighter(), fine.heavier(), 1));
        SignedGraph fined = pattern.toGraph(graph.items());
        double[] weights = fined.weights();
        int[] sizes = new int[graph.items()];
        for (int u = 0; u < graph.items(); u++) {
            sizes[u] = graph.size(u);
            for (int slot = fined.start(u); slot < fined.end(u); slot++) {
                int v = fined.neighbour(slot);
                int old = graph.slot(u, v);
                weights[slot] = old >= 0
                        ? graph.weight(old)
                        : -Down.times(graph.penalty(), (long) graph.size(u) * graph.size(v));
            }
        }
        for (Fine fine : fines) {
            int slot = fined.slot(fine.lighter(), fine.heavier());
            paid = Down.add(paid, Math.max(0, weights[slot]));
            weights[slot] = -Down.add(fine.amount(), -weights[slot]);
            weights[fined.slot(fine.heavier(), fine.lighter())] = weights[slot];
        }
        return new Unconstrained(
                new SignedGraph(fined.offsets(), fined.neighbours(), weights, sizes, graph.penalty()),
                groups,
                paid,
                fines);
    }

    /** A clustering of {@code graph} from one of the original items, where a negative label is unknown. */
    public int[] project(int[] labels) {
        int[] projected = new int[graph.items()];
        Arrays.fill(projected, -1);
        for (int item = groups.length - 1; item >= 0; item--) {
            if (labels[item] >= 0) {
                projected[groups[item]] = labels[item];
            }
        }
        return Labels.normalize(projected);
    }

    /** The clustering of the original items, with any cannot-link that a hurried search left joined pulled apart. */
    public int[] restore(int[] labels) {
        int[] kept = labels.clone();
        for (Fine fine : fines) {
            if (kept[fine.lighter()] == kept[fine.heavier()]) {
                kept[fine.lighter()] = -1;
            }
        }
        return Labels.select(Labels.normalize(kept), groups);
    }
}
