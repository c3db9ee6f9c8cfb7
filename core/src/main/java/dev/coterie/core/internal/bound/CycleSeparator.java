package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.graph.SignedGraph;
import java.util.SplittableRandom;

/**
 * Finds violated cycles: pairs that are split further than the length of some path between their items.
 *
 * <p>The search runs from both ends. All the pairs of one item share the search from that item, which may do as much
 * work as the searches from their other ends together. So a dense graph costs about one full search per item, and a
 * large sparse one only two small balls per pair.
 */
final class CycleSeparator {
    private static final long WORK_FOR_UNOBSERVED = 20_000_000;
    private static final double GOOD = 0.5;

    private final PairTable table;
    private final SignedGraph graph;
    private final Relaxation relaxation;
    private final Meter meter;
    private final SplittableRandom random = new SplittableRandom(2);
    private final ShortestPaths forward;
    private final ShortestPaths backward;
    private int nextSource;

    /** The work of the backward searches from the present source, less that of the forward one. */
    private long credit;

    private float shortest;
    private int meeting;

    CycleSeparator(PairTable table, Relaxation relaxation, Meter meter) {
        this.table = table;
        this.graph = table.graph();
        this.relaxation = relaxation;
        this.meter = meter;
        forward = new ShortestPaths(graph.items());
        backward = new ShortestPaths(graph.items());
    }

    /**
     * Adds violated cycles, going on from the item where the last call ran out of work.
     *
     * @param toll added to each pair's length, give or take half, so that paths are short and varied
     */
    int separate(Adjacency joined, Adjacency split, double toll, long work, int most) {
        float[] lengths = new float[joined.splits.length];
        for (int slot = 0; slot < lengths.length; slot++) {
            lengths[slot] = (float) (joined.splits[slot] + toll * (0.5 + random.nextDouble()));
        }
        meter.spend(3L * lengths.length);
        long limit = meter.spent() + work;
        int added = 0;
        for (int i = 0; i < graph.items() && meter.spent() < limit && added < most && !meter.expired(); i++) {
            int u = nextSource;
            nextSource = (u + 1) % graph.items();
            forward.startAt(u);
            credit = 0;
            for (int slot = split.offsets[u]; slot < split.offsets[u + 1] && !meter.expired(); slot++) {
                int v = split.neighbours[slot];
                int lead = joined.degree(u) - joined.degree(v);
                if ((lead > 0 || (lead == 0 && u < v)) && connect(joined, lengths, v, split.splits[slot])) {
                    added += add(Paths.join(forward.parents, meeting, backward.parents, backward.parents[meeting]));
                }
            }
            meter.spend(20 + 8L * split.degree(u));
            if (graph.penalty() > 0) {
                added += separateUnobserved(joined, lengths, u);
            }
        }
        return added;
    }

    /** Looks for a path from the source to the target that is shorter than the limit. */
    private boolean connect(Adjacency joined, float[] lengths, int target, float limit) {
        backward.startAt(target);
        meeting = target;
        shortest = Math.min(limit, forward.distances[target]);
        // Any path with half the violation of the shortest will do.
        while (forward.radius() + backward.radius() < shortest - (limit - shortest) * GOOD) {
            if (joined.degree(forward.peek()) <= credit + joined.degree(backward.peek())) {
                credit -= expand(joined, lengths, forward, backward, 1);
            } else {
                credit += expand(joined, lengths, backward, forward, shortest - forward.radius());
            }
        }
        return shortest < limit;
    }

    private int expand(Adjacency joined, float[] lengths, ShortestPaths own, ShortestPaths other, float horizon) {
        int item = own.take();
        float base = own.distances[item];
        int reached = 0;
        for (int slot = joined.offsets[item]; slot < joined.offsets[item + 1]; slot++) {
            int next = joined.neighbours[slot];
            float distance = base + lengths[slot];
            if (distance < own.distances[next]) {
                float through = distance + other.distances[next];
                if (through < shortest) {
                    shortest = through;
                    meeting = next;
                    own.reach(next, distance, item);
                } else if (distance < horizon) {
                    own.reach(next, distance, item);
                    reached++;
                }
            }
        }
        meter.spend(40 + 3L * joined.degree(item) + 15L * reached);
        return joined.degree(item) + 4;
    }

    /** Pairs that have no number yet are wholly split, and under the penalty they have weight to spend. */
    private int separateUnobserved(Adjacency joined, float[] lengths, int u) {
        long limit = meter.spent() + 2000 + WORK_FOR_UNOBSERVED / graph.items();
        shortest = 0;
        while (forward.radius() < 1 && meter.spent() < limit) {
            expand(joined, lengths, forward, backward, 1);
        }
        int added = 0;
        for (int i = 1; i < forward.reachedCount && added <= joined.degree(u); i++) {
            int v = forward.reached[i];
            meter.spend(30);
            if (forward.distances[v] < 1 && table.find(u, v) < 0) {
                added += add(Paths.join(forward.parents, v, backward.parents, -1));
            }
        }
        return added;
    }

    private int add(int[] path) {
        return path.length > 2 && relaxation.add(Cut.cycle(table, path)) ? 1 : 0;
    }
}
