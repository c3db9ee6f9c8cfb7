package dev.coterie.core.internal.bound;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The state of a tabu search for the sides S and T of a 2-partition inequality.
 *
 * <p>With k = 1 - x the extent to which a pair is joined, the violation is k(S, T) - k(S) - k(T) - |S|. An item's pull
 * is its k to S less its k to T. Putting the item in T gains its pull, and putting it in S loses its pull and 1.
 */
final class TwoPartitionSides {
    static final int MOST_ITEMS = 20;

    private static final int TENURE = 3;
    /** Charged for each item, so that moves which gain nothing make the inequality smaller. */
    private static final double SIZE_TOLL = 0.02;

    private static final double NOISE = 0.05;
    private static final int LEFT = 1;
    private static final int RIGHT = -1;
    private static final int OUT = 0;

    private final SplittableRandom random;
    private final WorkBudget budget;
    private final int[] sides;
    private final float[] pulls;
    private final float[] noise;
    private final int[] frozenUntil;
    private final boolean[] isNear;
    /** The items that have been members or their neighbours. No other item has a pull. */
    private final int[] near;

    private final int[] members = new int[MOST_ITEMS];
    private int nearCount;
    private int size;
    private int turn;
    private double violation;

    TwoPartitionSides(int items, SplittableRandom random, WorkBudget budget) {
        this.random = random;
        this.budget = budget;
        sides = new int[items];
        pulls = new float[items];
        noise = new float[items];
        frozenUntil = new int[items];
        isNear = new boolean[items];
        near = new int[items];
    }

    void startAt(SupportGraph joined, int[] left, int[] right) {
        for (int i = 0; i < nearCount; i++) {
            isNear[near[i]] = false;
            sides[near[i]] = OUT;
            pulls[near[i]] = 0;
            frozenUntil[near[i]] = 0;
        }
        nearCount = 0;
        size = 0;
        turn = 0;
        violation = 0;
        for (int item : left) {
            move(joined, item, LEFT);
        }
        for (int item : right) {
            move(joined, item, RIGHT);
        }
    }

    /** Keeps the centre in place for good, and its partner for the first moves. */
    void pin(int centre, int partner) {
        frozenUntil[centre] = Integer.MAX_VALUE;
        frozenUntil[partner] = TENURE;
    }

    int size() {
        return size;
    }

    double violation() {
        return violation;
    }

    int[] left() {
        return side(LEFT);
    }

    int[] right() {
        return side(RIGHT);
    }

    /** Takes an item in or out, even at a loss, and says whether any could move. */
    boolean moveBest(SupportGraph joined, int mostItems) {
        turn++;
        int best = -1;
        double bestGain = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            int item = members[i];
            double gain = (sides[item] == LEFT ? pulls[item] + 1 : -pulls[item]) + SIZE_TOLL;
            if (gain > bestGain && frozenUntil[item] <= turn) {
                bestGain = gain;
                best = item;
            }
        }
        int candidates = size < Math.min(mostItems, MOST_ITEMS) ? nearCount : 0;
        for (int i = 0; i < candidates; i++) {
            int item = near[i];
            double gain = Math.abs(pulls[item] + 0.5) - 0.5 - SIZE_TOLL - noise[item];
            if (gain > bestGain && sides[item] == OUT && frozenUntil[item] <= turn) {
                bestGain = gain;
                best = item;
            }
        }
        budget.spend(60 + 2L * nearCount);
        if (best >= 0) {
            move(joined, best, sides[best] != OUT ? OUT : pulls[best] < -0.5 ? LEFT : RIGHT);
            frozenUntil[best] = turn + TENURE;
        }
        return best >= 0;
    }

    private void move(SupportGraph joined, int item, int side) {
        int change = side - sides[item];
        violation -= change * pulls[item] + (side == LEFT ? 1 : 0) - (sides[item] == LEFT ? 1 : 0);
        if (side == OUT) {
            int index = 0;
            while (members[index] != item) {
                index++;
            }
            members[index] = members[--size];
        } else {
            members[size++] = item;
        }
        sides[item] = side;
        touch(item);
        for (int slot = joined.offsets[item]; slot < joined.offsets[item + 1]; slot++) {
            touch(joined.neighbours[slot]);
            pulls[joined.neighbours[slot]] += change * (1 - joined.values[slot]);
        }
        budget.spend(20 + 3L * joined.degree(item));
    }

    private void touch(int item) {
        if (!isNear[item]) {
            isNear[item] = true;
            near[nearCount++] = item;
            noise[item] = (float) (NOISE * random.nextDouble());
        }
    }

    private int[] side(int side) {
        int[] items = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (sides[members[i]] == side) {
                items[count++] = members[i];
            }
        }
        return Arrays.copyOf(items, count);
    }
}
