package dev.coterie.core.internal.search;

import dev.coterie.core.internal.graph.LongHeap;
import java.util.SplittableRandom;

/**
 * Finds sets of items that gain by moving to a cluster together, although each would lose alone.
 *
 * <p>A sequence of moves starts at a pair that the clustering violates, by moving one of its items to satisfy it.
 * Similar neighbours follow, at a loss if need be, and the best prefix of these moves is kept, as in the heuristic of
 * Fiduccia and Mattheyses. The next to follow is the one with the best gain relative to the weight of its row, so the
 * set grows along a dense subgraph and not into whatever has few pairs. Annealing rarely finds such moves, since the
 * barrier grows with the set.
 */
final class CompoundMoves implements SearchAttempt {
    /** An item that its cluster holds by more than this share of its row's weight starts no sequence. */
    private static final double MOST_MARGIN = 0.6;
    /** A sequence reads at least so many times its first item's row. */
    private static final double LEAST_REACH = 8;

    private final SearchGraph level;
    private final MutableClustering clustering;
    private final int[] labels;
    private final SplittableRandom random;
    private final WorkCounter counter;
    private final LongHeap frontier = new LongHeap();

    // Taken at the start. They only order the frontier, so it does no harm that kept moves leave them stale.
    private final float[] ownPulls;
    private final float[] margins;
    private final int[] rivals;
    private final float[] scales;

    /** The estimated gain of following, valid where {@code reached} holds the current sequence. */
    private final float[] gains;

    private final int[] reached;
    private final int[] moved;
    private final int[] origins;
    private final long end;
    private int sequence;

    CompoundMoves(SearchGraph level, int[] start, double sweeps, SplittableRandom random, WorkCounter counter) {
        this.level = level;
        labels = start.clone();
        this.random = random;
        this.counter = counter;
        clustering = new MutableClustering(level, labels);
        int items = level.items();
        ownPulls = new float[items];
        margins = new float[items];
        rivals = new int[items];
        scales = new float[items];
        gains = new float[items];
        reached = new int[items];
        moved = new int[items];
        origins = new int[items];
        for (int item = 0; item < items; item++) {
            measure(item);
        }
        end = counter.spent() + (level.slots() == 0 ? 0 : (long) (sweeps * MetropolisWalk.sweepWork(level, start)));
    }

    @Override
    public boolean advance(long until) {
        while (counter.spent() < Math.min(until, end)) {
            startSequenceAt(random.nextInt(level.slots()));
        }
        return counter.spent() >= end;
    }

    @Override
    public int[] result() {
        return labels;
    }

    private void measure(int item) {
        margins[item] = (float) clustering.cheapestMove(item);
        rivals[item] = clustering.target();
        ownPulls[item] = (float) clustering.ownPull();
        double magnitude = 0;
        for (int slot = level.offsets()[item]; slot < level.offsets()[item + 1]; slot++) {
            magnitude += Math.abs(level.weights()[slot]);
        }
        scales[item] = (float) (1 / magnitude);
        counter.spend(40 + 4L * level.degree(item));
    }

    private void startSequenceAt(int slot) {
        counter.spend(100);
        int other = level.neighbours()[slot];
        int item = level.itemAt(slot);
        boolean similar = level.weights()[slot] > level.penalty() * level.sizes()[item] * level.sizes()[other];
        if (similar != (labels[item] == labels[other])
                && margins[item] * scales[item] < random.nextDouble(MOST_MARGIN)) {
            // Every size of set gets about the same share of the work.
            double reach = LEAST_REACH * level.degree(item) / (1 - random.nextDouble());
            grow(item, similar ? labels[other] : MutableClustering.ALONE, Math.min(reach, level.slots() / 4.0));
        }
    }

    private void grow(int first, int cluster, double reach) {
        sequence++;
        frontier.clear();
        enqueue(first, 0);
        int count = 0;
        int kept = 0;
        double rise = 0;
        double lowest = 0;
        long read = 0;
        while (!frontier.isEmpty() && read < reach) {
            int item = (int) ~frontier.poll();
            if (labels[item] != cluster) {
                moved[count] = item;
                origins[count++] = labels[item];
                rise += follow(item, cluster) + level.slack()[item];
                cluster = labels[item];
                read += level.degree(item);
                counter.spend(60 + 15L * level.degree(item));
                if (rise < lowest) {
                    lowest = rise;
                    kept = count;
                }
            }
        }
        while (count > kept) {
            clustering.move(moved[--count], origins[count]);
        }
    }

    /** The frontier yields the highest priority first, and may hold an item more than once. */
    private void enqueue(int item, float priority) {
        int bits = Float.floatToRawIntBits(priority);
        int sortable = bits ^ ((bits >> 31) >>> 1);
        frontier.add(~((long) sortable << 32 | item));
    }

    /** Moves the item, queues its neighbours, and returns the rise in cost. */
    private double follow(int item, int cluster) {
        int from = labels[item];
        double rise = clustering.move(item, cluster);
        int to = labels[item];
        for (int slot = level.offsets()[item]; slot < level.offsets()[item + 1]; slot++) {
            int other = level.neighbours()[slot];
            double weight = level.weights()[slot];
            if (labels[other] == to) {
                rise -= weight;
                continue;
            }
            if (reached[other] != sequence) {
                reached[other] = sequence;
                gains[other] = rivals[other] == to ? -margins[other] : -ownPulls[other];
            }
            if (labels[other] == from) {
                rise += weight;
                weight *= 2;
            }
            gains[other] += (float) weight;
            if (weight > 0) {
                enqueue(other, gains[other] * scales[other]);
            }
        }
        return rise;
    }
}
