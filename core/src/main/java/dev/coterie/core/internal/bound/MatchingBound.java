package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.bound.BipartiteMatching.Edge;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.graph.UnionFind;
import dev.coterie.core.internal.run.Deadline;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A bound under a {@link SourceRule} that needs none of its cannot-links spelled out.
 *
 * <p>An item has one place for each duplicate-free source, so the similar pairs that a clustering joins are a matching of
 * places, and it pays for all others. Dissimilar pairs and must-links are left out. On two duplicate-free sources alone a
 * cluster is one pair, and the bound is the optimum.
 *
 * @param prices the matching's dual, which proves the value
 * @param labels the items that matched pairs connect. With more than two sources this may break the rule
 */
public record MatchingBound(BigDecimal value, List<PlacePrice> prices, int[] labels) {

    /** The price of an item's one place for a mate from a source. */
    public record PlacePrice(int item, int source, BigDecimal amount) {}

    /** The sources are each item's {@link SourceRule#sourceOf}. A bound that the deadline cut short is still valid. */
    public static MatchingBound of(SignedGraph graph, int[] sources, List<Link> cannotLinks, Deadline deadline) {
        Set<Link> forbidden = new HashSet<>(cannotLinks);
        Places places = new Places();
        List<Edge> edges = new ArrayList<>();
        BigDecimal value = BigDecimal.ZERO;
        for (int u = 0; u < graph.items(); u++) {
            for (int slot = graph.start(u); slot < graph.end(u); slot++) {
                int v = graph.neighbour(slot);
                boolean once = sources[u] < sources[v] || (sources[u] == sources[v] && u < v);
                if (!once || graph.weight(slot) <= 0 || sources[v] == SourceRule.FREE) {
                    continue;
                }
                BigDecimal weight = graph.exactWeight(slot);
                value = value.add(weight);
                if (sources[u] != sources[v] && !forbidden.contains(Link.of(u, v))) {
                    edges.add(new Edge(places.of(u, sources[v]), places.of(v, sources[u]), weight));
                }
            }
        }
        BipartiteMatching matching = new BipartiteMatching(places.keys.size(), edges, deadline);
        List<PlacePrice> prices = new ArrayList<>();
        UnionFind joined = new UnionFind(graph.items());
        for (int place = 0; place < places.keys.size(); place++) {
            if (matching.prices[place].signum() > 0) {
                prices.add(new PlacePrice(places.item(place), places.source(place), matching.prices[place]));
                value = value.subtract(matching.prices[place]);
            }
            if (matching.matched[place] != BipartiteMatching.UNMATCHED) {
                joined.union(
                        places.item(place),
                        places.item(edges.get(matching.matched[place]).left()));
            }
        }
        return new MatchingBound(value, prices, joined.labels());
    }

    /** Numbers the places. An item has any number for mates that the rule leaves free, so those never get a price. */
    private static final class Places {
        final LongArrayList keys = new LongArrayList();
        private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();

        int of(int item, int source) {
            long key = (long) source << 32 | item;
            if (source == SourceRule.FREE || !numbers.containsKey(key)) {
                numbers.put(key, keys.size());
                keys.add(key);
            }
            return numbers.get(key);
        }

        int item(int place) {
            return (int) keys.getLong(place);
        }

        int source(int place) {
            return (int) (keys.getLong(place) >> 32);
        }
    }
}
