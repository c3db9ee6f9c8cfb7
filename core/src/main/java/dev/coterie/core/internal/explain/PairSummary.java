package dev.coterie.core.internal.explain;

import dev.coterie.core.internal.graph.Link;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/** The pairs for, or those against, two items being together: how many, how heavy in all, and the heaviest few. */
public final class PairSummary {
    private record Entry(Link pair, double magnitude) {}

    private static final Comparator<Entry> LIGHTEST_FIRST =
            Comparator.comparingDouble(Entry::magnitude).thenComparing(Entry::pair, Comparator.reverseOrder());

    private final Queue<Entry> kept = new PriorityQueue<>(LIGHTEST_FIRST);
    private final int limit;
    private int pairs;
    private int constraints;
    private double weight;

    PairSummary(int limit) {
        this.limit = limit;
    }

    void add(int u, int v, double magnitude) {
        pairs++;
        if (Double.isInfinite(magnitude)) {
            constraints++;
        } else {
            weight += magnitude;
        }
        kept.add(new Entry(Link.of(u, v), magnitude));
        if (kept.size() > limit) {
            kept.remove();
        }
    }

    public int pairs() {
        return pairs;
    }

    /** How many of the pairs are constraints. */
    public int constraints() {
        return constraints;
    }

    /** The total magnitude of the pairs that are not constraints. */
    public double weight() {
        return weight;
    }

    public List<Link> heaviest() {
        return kept.stream().sorted(LIGHTEST_FIRST.reversed()).map(Entry::pair).toList();
    }
}
