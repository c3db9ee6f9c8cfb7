package dev.coterie.core.internal.reduce;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.UnionFind;
import dev.coterie.core.internal.graph.WeightArray;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A constrained graph restated as a plain one with the same optimal clusterings.
 *
 * <p>Must-links are contracted. Joining a cannot-link is fined twice the similar weight of the lighter of its items,
 * so that taking that item out of its cluster always pays. A clustering that keeps the constraints pays no fine, which
 * makes every bound on the plain graph a bound on the constrained one.
 *
 * @param groups for each original item, the item of {@code graph} that holds it
 * @param paid the cost that the must-links make unavoidable
 * @param fines in terms of the items of {@code graph}
 */
public record UnconstrainedGraph(SignedGraph graph, int[] groups, BigDecimal paid, List<Fine> fines) {
    /** The extra price of joining two items, of which {@code lighter} leaves when they are found together. */
    public record Fine(int lighter, int heavier, BigDecimal amount) {}

    /** The must-links may contradict none of the cannot-links. */
    public static UnconstrainedGraph of(SignedGraph original, List<Link> mustLinks, List<Link> cannotLinks) {
        UnionFind linked = new UnionFind(original.items());
        mustLinks.forEach(link -> linked.union(link.a(), link.b()));
        int[] groups = linked.labels();
        Contraction contraction =
                mustLinks.isEmpty() ? new Contraction(original, BigDecimal.ZERO) : Contraction.of(original, groups);
        SignedGraph graph = contraction.graph();
        if (cannotLinks.isEmpty()) {
            return new UnconstrainedGraph(graph, groups, contraction.paid(), List.of());
        }
        List<Link> forbidden = cannotLinks.stream()
                .map(link -> Link.of(groups[link.a()], groups[link.b()]))
                .distinct()
                .toList();
        Map<Integer, BigDecimal> amounts = new HashMap<>();
        List<Fine> fines = new ArrayList<>();
        for (Link link : forbidden) {
            BigDecimal ofA = amounts.computeIfAbsent(link.a(), item -> twiceSimilarWeight(graph, item));
            BigDecimal ofB = amounts.computeIfAbsent(link.b(), item -> twiceSimilarWeight(graph, item));
            fines.add(ofA.compareTo(ofB) <= 0 ? new Fine(link.a(), link.b(), ofA) : new Fine(link.b(), link.a(), ofB));
        }
        return fine(graph.storing(forbidden), groups, contraction.paid(), fines);
    }

    private static BigDecimal twiceSimilarWeight(SignedGraph graph, int item) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int slot = graph.start(item); slot < graph.end(item); slot++) {
            sum = graph.weight(slot) > 0 ? sum.add(graph.exactWeight(slot)) : sum;
        }
        return sum.add(sum);
    }

    private static UnconstrainedGraph fine(SignedGraph graph, int[] groups, BigDecimal paid, List<Fine> fines) {
        WeightArray weights = new WeightArray(2 * graph.pairs());
        for (int slot = 0; slot < 2 * graph.pairs(); slot++) {
            weights.copy(slot, graph, slot);
        }
        for (Fine fine : fines) {
            int slot = graph.slot(fine.lighter(), fine.heavier());
            BigDecimal weight = graph.exactWeight(slot);
            paid = paid.add(weight.max(BigDecimal.ZERO));
            weights.set(slot, weight.subtract(fine.amount()));
            weights.copy(graph.slot(fine.heavier(), fine.lighter()), weights, slot);
        }
        return new UnconstrainedGraph(graph.withWeights(weights), groups, paid, fines);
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
