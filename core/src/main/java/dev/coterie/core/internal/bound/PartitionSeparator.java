package dev.coterie.core.internal.bound;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds violated stars and 2-partition inequalities by tabu search from each item.
 *
 * <p>With k = 1 - x the extent to which a pair is joined, sides S and T are violated by k(S, T) - k(S) - k(T) - |S|.
 * An item's pull is its k to S less its k to T. Putting it in T gains its pull, and in S loses its pull and 1.
 */
final class PartitionSeparator {
    private static final int MOST_ITEMS = 20;
    private static final int PATIENCE = 8;
    private static final int TENURE = 3;
    private static final double SIZE_TOLL = 0.02;
    private static final double POWER = 1;
    private static final double NOISE = 0.1;
    private static final int TRIES = 3;
    private static final double YIELD = 0.6;
    private static final byte LEFT = 1;
    private static final byte RIGHT = -1;

    private final PairTable table;
    private final Relaxation relaxation;
    private final Meter meter;
    private final SplittableRandom random = new SplittableRandom(3);
    private final byte[] sides;
    private final float[] pulls;
    private final float[] noise;
    private final int[] frozenUntil;
    private final boolean[] isNear;
    private final int[] near;
    private int nearCount;
    private final int[] members = new int[MOST_ITEMS];
    private int memberCount;
    private int nextSeed;
    private double sizeLimit = 5;
    private int mostItems;

    PartitionSeparator(PairTable table, Relaxation relaxation, Meter meter) {
        this.table = table;
        this.relaxation = relaxation;
        this.meter = meter;
        int items = table.graph().items();
        sides = new byte[items];
        pulls = new float[items];
        noise = new float[items];
        frozenUntil = new int[items];
        isNear = new boolean[items];
        near = new int[items];
    }

    /** Adds inequalities violated by more than the tolerance, going on from where the last call ran out of work. */
    int separate(Adjacency joined, double tolerance, long work) {
        long limit = meter.spent() + work;
        int added = 0;
        int tried = 0;
        for (int i = 0; i < TRIES * sides.length && meter.spent() < limit && !meter.expired(); i++) {
            int seed = nextSeed;
            nextSeed = (seed + 1) % sides.length;
            int partner = fractionalNeighbour(joined, seed);
            mostItems = (int) sizeLimit;
            if (partner >= 0) {
                tried++;
                added += search(joined, seed, partner, tolerance) ? 1 : 0;
            }
        }
        sizeLimit = added < YIELD * tried ? Math.min(MOST_ITEMS, sizeLimit + 0.5) : Math.max(5, sizeLimit - 0.5);
        return added;
    }

    private int fractionalNeighbour(Adjacency joined, int item) {
        int degree = joined.degree(item);
        int offset = random.nextInt(Math.max(1, degree));
        meter.spend(10 + degree);
        for (int i = 0; i < degree; i++) {
            int slot = joined.offsets[item] + (offset + i) % degree;
            if (joined.splits[slot] > 0.05 && joined.splits[slot] < 0.95) {
                return joined.neighbours[slot];
            }
        }
        return -1;
    }

    private boolean search(Adjacency joined, int seed, int partner, double tolerance) {
        double violation = move(joined, seed, LEFT) + move(joined, partner, RIGHT);
        frozenUntil[seed] = Integer.MAX_VALUE;
        frozenUntil[partner] = TENURE;
        int[] best = {};
        double bestScore = 0;
        double highest = violation;
        for (int turn = 1, lastGain = 0; turn - lastGain <= PATIENCE; turn++) {
            int choice = bestMove(turn);
            if (choice == Integer.MIN_VALUE) {
                break;
            }
            int item = Math.max(choice, ~choice);
            violation += move(joined, item, sides[item] != 0 ? 0 : choice >= 0 ? LEFT : RIGHT);
            frozenUntil[item] = turn + TENURE;
            if (violation > highest + 0.01) {
                highest = violation;
                lastGain = turn;
            }
            double score = violation / Math.pow(memberCount, POWER);
            if (violation > tolerance && memberCount > 3 && score > bestScore) {
                bestScore = score;
                best = new int[memberCount];
                Arrays.setAll(best, i -> sides[members[i]] == LEFT ? members[i] : ~members[i]);
            }
        }
        for (int i = 0; i < nearCount; i++) {
            isNear[near[i]] = false;
            sides[near[i]] = 0;
            pulls[near[i]] = 0;
            frozenUntil[near[i]] = 0;
        }
        nearCount = 0;
        memberCount = 0;
        return best.length > 0 && relaxation.add(Cut.twoPartition(table, side(best, true), side(best, false)));
    }

    private static int[] side(int[] signed, boolean left) {
        int[] side = new int[signed.length];
        int count = 0;
        for (int item : signed) {
            if ((item >= 0) == left) {
                side[count++] = Math.max(item, ~item);
            }
        }
        return Arrays.copyOf(side, count);
    }

    /** An item to take out or put on the left, the complement of one to put on the right, or MIN_VALUE. */
    private int bestMove(int turn) {
        int choice = Integer.MIN_VALUE;
        double bestGain = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < memberCount; i++) {
            int item = members[i];
            double gain = (sides[item] == LEFT ? pulls[item] + 1 : -pulls[item]) + SIZE_TOLL;
            if (gain > bestGain && frozenUntil[item] <= turn) {
                bestGain = gain;
                choice = item;
            }
        }
        for (int i = 0; i < nearCount && memberCount < mostItems; i++) {
            int item = near[i];
            double gain = Math.abs(pulls[item] + 0.5) - 0.5 - SIZE_TOLL - noise[item];
            if (gain > bestGain && sides[item] == 0 && frozenUntil[item] <= turn) {
                bestGain = gain;
                choice = pulls[item] < -0.5 ? item : ~item;
            }
        }
        meter.spend(60 + 2L * nearCount);
        return choice;
    }

    /** Puts an item on a side, or with side 0 takes it out, and returns the change in violation. */
    private double move(Adjacency joined, int item, byte side) {
        int change = side - sides[item];
        double gain = -change * pulls[item] - (side == LEFT ? 1 : 0) + (sides[item] == LEFT ? 1 : 0);
        if (side == 0) {
            int index = 0;
            while (members[index] != item) {
                index++;
            }
            members[index] = members[--memberCount];
        } else {
            members[memberCount++] = item;
        }
        sides[item] = side;
        touch(item);
        for (int slot = joined.offsets[item]; slot < joined.offsets[item + 1]; slot++) {
            touch(joined.neighbours[slot]);
            pulls[joined.neighbours[slot]] += change * (1 - joined.splits[slot]);
        }
        meter.spend(20 + 3L * joined.degree(item));
        return gain;
    }

    private void touch(int item) {
        if (!isNear[item]) {
            isNear[item] = true;
            near[nearCount++] = item;
            noise[item] = (float) (NOISE * random.nextDouble());
        }
    }
}
