package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cannot-links of a {@link SourceRule} that have been made explicit in one component. The rule implies one for
 * every two items of a source, and these are at most a fixed multiple of the component's items and pairs.
 */
final class SourceCannotLinks {
    private static final int PER_ENTRY = 3;
    /** A small component may have many more, so that it can end proven. */
    private static final int EXTRA_PER_ENTRY = 32;

    private static final int MOST_EXTRA = 20_000;
    /** How many slots are read in search of an item's nearest duplicates, and how many of those are linked. */
    private static final int REACH = 400;

    private static final int NEAREST = 6;

    private final SignedGraph graph;
    private final int[] sources;
    private final long limit;
    private final LongLinkedOpenHashSet links = new LongLinkedOpenHashSet();

    /** Starts with the items of one source that are similar to each other, or to the same item. */
    SourceCannotLinks(SignedGraph graph, int[] sources) {
        this.graph = graph;
        this.sources = sources;
        long entries = (long) graph.items() + graph.pairs();
        limit = PER_ENTRY * entries + Math.min(MOST_EXTRA, EXTRA_PER_ENTRY * entries);
        List<int[]> rivals = new ArrayList<>();
        for (int item = 0; item < graph.items(); item++) {
            collectRivals(item, rivals);
        }
        // The heaviest rivals of every item come first, in case there is no room for all. Some room is kept for later.
        for (int rank = 1; !rivals.isEmpty() && links.size() < limit * 3 / 4; rank++) {
            for (int i = 0; i < rivals.size() && links.size() < limit * 3 / 4; i++) {
                for (int heavier = 0; heavier < rank; heavier++) {
                    add(rivals.get(i)[rank], rivals.get(i)[heavier]);
                }
            }
            int done = rank + 1;
            rivals.removeIf(group -> group.length == done);
        }
    }

    /** Adds, for each other source, the items of it that compete for this one, the most similar first. */
    private void collectRivals(int item, List<int[]> rivals) {
        int[] similar = IntStream.range(graph.start(item), graph.end(item))
                .filter(slot -> graph.weight(slot) > 0 && sources[graph.neighbour(slot)] != SourceRule.FREE)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(slot -> sources[graph.neighbour(slot)])
                        .thenComparingDouble(slot -> -graph.weight(slot)))
                .mapToInt(graph::neighbour)
                .toArray();
        for (int from = 0, to = 0; from < similar.length; from = to) {
            while (to < similar.length && sources[similar[to]] == sources[similar[from]]) {
                to++;
            }
            int[] group = Arrays.copyOfRange(similar, from, to);
            if (sources[group[0]] == sources[item]) {
                for (int duplicate : group) {
                    add(item, duplicate);
                }
            } else if (group.length > 1) {
                rivals.add(group);
            }
        }
    }

    /** Links duplicates that the clustering joins, the nearest ones first, and says whether any link is new. */
    boolean addBrokenBy(int[] labels) {
        int before = links.size();
        for (int[] cluster : Labels.members(labels)) {
            if (cluster.length == 1) {
                continue;
            }
            Int2IntOpenHashMap latest = new Int2IntOpenHashMap();
            for (int item : cluster) {
                if (sources[item] != SourceRule.FREE && links.size() < limit) {
                    if (latest.containsKey(sources[item]) && !linkNearest(item, labels)) {
                        add(item, latest.get(sources[item]));
                    }
                    latest.put(sources[item], item);
                }
            }
        }
        return links.size() > before;
    }

    /** Searches the item's cluster breadth first along similar pairs. Short paths give the links that a bound needs. */
    private boolean linkNearest(int item, int[] labels) {
        IntArrayList queue = IntArrayList.of(item);
        IntOpenHashSet reached = IntOpenHashSet.of(item);
        int found = 0;
        int read = 0;
        for (int head = 0; head < queue.size(); head++) {
            int u = queue.getInt(head);
            for (int slot = graph.start(u); slot < graph.end(u) && found < NEAREST && read++ < REACH; slot++) {
                int v = graph.neighbour(slot);
                if (graph.weight(slot) > 0 && labels[v] == labels[item] && reached.add(v)) {
                    queue.add(v);
                    found += sources[v] == sources[item] && add(item, v) ? 1 : 0;
                }
            }
        }
        return found > 0;
    }

    private boolean add(int u, int v) {
        return links.add((long) Math.min(u, v) << 32 | Math.max(u, v));
    }

    /** The component with these links among its cannot-links. */
    ComponentInput addTo(ComponentInput component) {
        List<Link> all = new ArrayList<>(component.cannotLinks());
        links.forEach((long link) -> all.add(new Link((int) (link >>> 32), (int) link)));
        return new ComponentInput(component.items(), component.mustLinks(), all);
    }
}
