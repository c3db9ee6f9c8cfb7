package dev.coterie.core.internal.bound;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds short paths from a source to its targets by Dijkstra's search from both ends.
 *
 * <p>The targets share the search from the source, which may do as much work as the searches from all of them
 * together. So a dense graph costs about one full search per source, and a large sparse one two small balls per target.
 */
final class PathFinder {
    private final WorkBudget budget;
    private final SplittableRandom random = new SplittableRandom(2);
    private final ShortestPaths forward;
    private final ShortestPaths backward;
    private int[] offsets = {};
    private int[] neighbours = {};
    private float[] lengths = {};
    private int @Nullable [] labels;
    private int source;
    private int target;
    /** The work of the searches from the targets, less that of the search from the source. */
    private long credit;

    private float shortest;
    private int meeting;

    PathFinder(int items, WorkBudget budget) {
        this.budget = budget;
        forward = new ShortestPaths(items);
        backward = new ShortestPaths(items);
    }

    /**
     * Sets the pairs that paths may use.
     *
     * @param toll added to each length, give or take half, so that paths are short, simple and varied
     * @param guide if given, a path stays in its ends' clusters and crosses at most once, and a source has one target
     */
    void use(SupportGraph pairs, double toll, int @Nullable [] guide) {
        offsets = pairs.offsets;
        neighbours = pairs.neighbours;
        labels = guide;
        lengths = new float[neighbours.length];
        for (int slot = 0; slot < lengths.length; slot++) {
            lengths[slot] = (float) (pairs.values[slot] + toll * (0.5 + random.nextDouble()));
        }
        budget.spend(3L * lengths.length);
    }

    void startAt(int item) {
        source = item;
        forward.startAt(item);
        credit = 0;
    }

    /**
     * A path to an item that is shorter than the limit, or an empty one. The path is then lengthened to the limit, as
     * its cut will do to the relaxation, so that the next paths do not all crowd through the same shortcut.
     */
    int[] pathTo(int item, float limit) {
        target = item;
        meeting = item;
        backward.startAt(item);
        shortest = Math.min(limit, forward.distances[item]);
        // A path need not be the shortest, only nearly as far below the limit.
        while (forward.radius() + backward.radius() < shortest - (limit - shortest) / 2) {
            if (degree(forward.peek()) <= credit + degree(backward.peek())) {
                credit -= expand(forward, backward, labels == null ? 1 : shortest - backward.radius(), target);
            } else {
                credit += expand(backward, forward, shortest - forward.radius(), source);
            }
        }
        float room = shortest < limit ? limit - lengthen(0) : 0;
        if (room <= 0) {
            return new int[0];
        }
        int[] path = TreePaths.join(forward.parents, meeting, backward.parents, backward.parents[meeting]);
        lengthen(room / path.length);
        return path;
    }

    /** Items less than 1 from the source, as many as the work allows, each with a {@link #knownPathTo}. */
    int[] surroundings(long work) {
        long limit = budget.spent() + work;
        shortest = 0;
        while (forward.radius() < 1 && budget.spent() < limit) {
            expand(forward, backward, 1, source);
        }
        return forward.reached();
    }

    int[] knownPathTo(int item) {
        return TreePaths.join(forward.parents, item, backward.parents, -1);
    }

    private float lengthen(float extra) {
        return forward.lengthen(meeting, lengths, extra) + backward.lengthen(meeting, lengths, extra);
    }

    private int degree(int item) {
        return offsets[item + 1] - offsets[item];
    }

    private int expand(ShortestPaths own, ShortestPaths other, float horizon, int goal) {
        int[] guide = labels;
        int item = own.take();
        float base = own.distances[item];
        int reached = 0;
        for (int slot = offsets[item]; slot < offsets[item + 1]; slot++) {
            int next = neighbours[slot];
            float distance = base + lengths[slot];
            if (distance < own.distances[next]
                    && (guide == null || guide[next] == guide[item] || guide[next] == guide[goal])) {
                float through = distance + other.distances[next];
                if (through < shortest) {
                    shortest = through;
                    meeting = next;
                    own.reach(next, distance, item, slot);
                } else if (distance < horizon) {
                    own.reach(next, distance, item, slot);
                    reached++;
                }
            }
        }
        budget.spend(40 + 3L * degree(item) + 15L * reached);
        return degree(item) + 4;
    }
}
