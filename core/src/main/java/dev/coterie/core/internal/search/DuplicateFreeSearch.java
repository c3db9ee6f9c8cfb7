package dev.coterie.core.internal.search;

import static dev.coterie.core.internal.search.DuplicateFreeClustering.NOBODY;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.run.Deadline;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Local search among the clusterings that keep a {@link SourceRule}, in time and memory about linear in the pairs.
 *
 * <p>A round merges clusters along the similar pairs, the heaviest first, and then moves single items. An item may also
 * eject its rival from a cluster, which then goes to its own best one: the short augmenting paths of a matching.
 */
public final class DuplicateFreeSearch {
    private static final int MOST_ROUNDS = 8;
    /** A round's merges, and its ejections, may each read the graph this many times. */
    private static final int MOST_READINGS = 64;
    /** A gain below this share of the weights that it was summed from may be rounding. */
    private static final double ROUNDING = 1e-12;

    private static final int ALONE = -1;

    /**
     * What an item could gain by leaving its cluster.
     *
     * @param target the best cluster that holds no rival, which may be its own, or {@link #ALONE}
     * @param contested the best cluster that holds one rival, or {@link #ALONE} if there is none
     */
    private record Options(int target, double gain, int contested, double slack) {}

    private final SignedGraph graph;
    private final DuplicateFreeClustering clustering;
    private final int[] labels;
    private final double[] pull;
    private final boolean[] seen;
    private final IntArrayList adjacent = new IntArrayList();
    private long workLeft;

    private DuplicateFreeSearch(SignedGraph graph, int[][] sources, int[] start) {
        this.graph = graph;
        clustering = new DuplicateFreeClustering(graph, sources, Labels.normalize(start));
        labels = clustering.labels;
        pull = new double[graph.items()];
        seen = new boolean[graph.items()];
    }

    /**
     * Returns normalized labels that keep the rule. The first round is done whatever the deadline.
     *
     * @param sources for each original item, as {@link SourceRule#sourceOf}
     * @param groups for each original item, the item of the graph that holds it. None holds two of one source
     * @param start any labels of the graph's items. They may break the rule
     */
    public static int[] improve(SignedGraph graph, int[] sources, int[] groups, int[] start, Deadline deadline) {
        int[][] held = Labels.members(groups);
        Arrays.setAll(
                held,
                group -> Arrays.stream(held[group])
                        .map(item -> sources[item])
                        .filter(source -> source != SourceRule.FREE)
                        .toArray());
        DuplicateFreeSearch search = new DuplicateFreeSearch(graph, held, start);
        long[] pairs = search.similarPairs();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean merged = search.mergeAlong(pairs);
            boolean moved = search.moveItems();
            if (!(merged || moved) || deadline.expired()) {
                break;
            }
        }
        return Labels.connectedParts(graph, search.labels);
    }

    /** Each as its item in the high half and its slot in the low, the heaviest first. */
    private long[] similarPairs() {
        long[] pairs = IntStream.range(0, graph.items())
                .boxed()
                .flatMapToLong(u -> IntStream.range(graph.start(u), graph.end(u))
                        .filter(slot -> graph.neighbour(slot) < u && graph.weight(slot) > 0)
                        .mapToLong(slot -> (long) u << 32 | slot))
                .toArray();
        LongArrays.mergeSort(pairs, (a, b) -> Double.compare(graph.weight((int) b), graph.weight((int) a)));
        return pairs;
    }

    private boolean mergeAlong(long[] pairs) {
        resetWork();
        LongOpenHashSet refused = new LongOpenHashSet();
        boolean merged = false;
        for (int i = 0; i < pairs.length && workLeft > 0; i++) {
            int a = labels[(int) (pairs[i] >>> 32)];
            int b = labels[graph.neighbour((int) pairs[i])];
            long key = (long) Math.min(a, b) << 32 | Math.max(a, b);
            if (a == b || refused.contains(key)) {
                continue;
            }
            int smaller = clustering.volume(a) <= clustering.volume(b) ? a : b;
            int larger = smaller == a ? b : a;
            if (mayMerge(smaller, larger) && mergeGains(smaller, larger)) {
                while (clustering.first(smaller) != NOBODY) {
                    clustering.move(clustering.first(smaller), larger);
                }
                merged = true;
            } else {
                refused.add(key);
            }
        }
        return merged;
    }

    private boolean mayMerge(int from, int into) {
        for (int item = clustering.first(from); item != NOBODY; item = clustering.next(item)) {
            workLeft--;
            if (clustering.rival(item, into) != NOBODY) {
                return false;
            }
        }
        return true;
    }

    private boolean mergeGains(int from, int into) {
        workLeft -= clustering.volume(from);
        long unstored = clustering.size(from) * clustering.size(into);
        double gain = 0;
        double magnitude = 0;
        for (int item = clustering.first(from); item != NOBODY; item = clustering.next(item)) {
            for (int slot = graph.start(item); slot < graph.end(item); slot++) {
                if (labels[graph.neighbour(slot)] == into) {
                    gain += graph.weight(slot);
                    magnitude += Math.abs(graph.weight(slot));
                    unstored -= (long) graph.size(item) * graph.size(graph.neighbour(slot));
                }
            }
        }
        return gain - graph.penalty() * (double) unstored > ROUNDING * magnitude;
    }

    private boolean moveItems() {
        resetWork();
        boolean moved = false;
        for (int item = 0; item < graph.items(); item++) {
            Options options = options(item);
            if (options.gain() > options.slack()) {
                moveTo(item, options.target());
                moved = true;
            }
            if (options.contested() != ALONE && workLeft > 0) {
                moved |= eject(item, options.contested(), options.slack());
            }
        }
        return moved;
    }

    /** Puts the item in its rival's place and the rival in its best cluster, if the two steps gain together. */
    private boolean eject(int item, int cluster, double slack) {
        int rival = clustering.rival(item, cluster);
        workLeft -= 2L * graph.degree(rival);
        int mate = otherMember(item);
        double gain = pullOf(item, cluster, rival) - pullOf(item, labels[item], item) - pullOf(rival, cluster, rival);
        if (otherMember(rival) == NOBODY) {
            return false;
        }
        clustering.isolate(rival);
        clustering.move(item, cluster);
        Options ofRival = options(rival);
        if (gain + ofRival.gain() > slack + ofRival.slack()) {
            moveTo(rival, ofRival.target());
            return true;
        }
        moveTo(item, mate == NOBODY ? ALONE : labels[mate]);
        clustering.move(rival, cluster);
        return false;
    }

    private int otherMember(int item) {
        int first = clustering.first(labels[item]);
        return first == item ? clustering.next(item) : first;
    }

    private void moveTo(int item, int target) {
        if (target == ALONE) {
            clustering.isolate(item);
        } else if (target != labels[item]) {
            clustering.move(item, target);
        }
    }

    /** The summed weight between an item and a cluster's members, but for one of them. */
    private double pullOf(int item, int cluster, int without) {
        double sum = 0;
        long unstored = clustering.size(cluster) - graph.size(without);
        for (int slot = graph.start(item); slot < graph.end(item); slot++) {
            int other = graph.neighbour(slot);
            if (labels[other] == cluster && other != without) {
                sum += graph.weight(slot);
                unstored -= graph.size(other);
            }
        }
        return sum - graph.penalty() * (double) (unstored * graph.size(item));
    }

    private Options options(int item) {
        double penalty = graph.penalty() * graph.size(item);
        double magnitude = 0;
        for (int slot = graph.start(item); slot < graph.end(item); slot++) {
            int cluster = labels[graph.neighbour(slot)];
            if (!seen[cluster]) {
                seen[cluster] = true;
                pull[cluster] = -penalty * (double) clustering.size(cluster);
                adjacent.add(cluster);
            }
            double excess = graph.weight(slot) + penalty * graph.size(graph.neighbour(slot));
            pull[cluster] += excess;
            magnitude += Math.abs(excess);
        }
        int own = labels[item];
        double stay = pullOf(item, own, item);
        int target = stay >= 0 ? own : ALONE;
        double best = Math.max(0, stay);
        int contested = ALONE;
        double bestContested = 0;
        for (int i = 0; i < adjacent.size(); i++) {
            int cluster = adjacent.getInt(i);
            seen[cluster] = false;
            int rival = cluster == own ? DuplicateFreeClustering.SEVERAL : clustering.rival(item, cluster);
            double value = rival >= 0 ? pull[cluster] - graph.weight(item, rival) : pull[cluster];
            if (rival == NOBODY && value > best) {
                target = cluster;
                best = value;
            } else if (rival >= 0 && value > bestContested) {
                contested = cluster;
                bestContested = value;
            }
        }
        adjacent.clear();
        return new Options(target, best - stay, contested, ROUNDING * magnitude);
    }

    private void resetWork() {
        workLeft = MOST_READINGS * (2L * graph.pairs() + graph.items());
    }
}
