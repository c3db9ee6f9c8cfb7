package dev.coterie.core.internal.bound;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The distinct cuts of a {@link LinearRelaxation} with their amounts, and the sweep that is its inner loop. */
final class CutPool {
    private final LongIntMap indexOfKey = new LongIntMap();
    private CutRow[] cuts = new CutRow[16];
    private double[] amounts = new double[16];
    /** Whether a cut has had an amount, or been violated, since the pool was laid out. */
    private boolean[] busy = new boolean[16];

    private int size;

    // A flat copy. Cut i splits the pairs from marks[2i] and joins those from marks[2i + 1] up to marks[2i + 2].
    private int[] pairs = {};
    private int[] marks = {0};
    private int[] rhs = {};
    private int terms;
    private double earnings;

    /** Clips to [-1/2, 1/2] without a branch. */
    static double clip(double value) {
        return 0.5 * (Math.abs(value + 0.5) - Math.abs(value - 0.5));
    }

    int size() {
        return size;
    }

    /** How many times the laid-out cuts name a pair. */
    int terms() {
        return terms;
    }

    /** A random 2-partition inequality with an amount, unless those are rare. */
    @Nullable
    CutRow sampleTwoPartition(SplittableRandom random) {
        for (int tries = 0; tries < 8 && size > 0; tries++) {
            int index = random.nextInt(size);
            if (amounts[index] > 0 && cuts[index].right.length > 0) {
                return cuts[index];
            }
        }
        return null;
    }

    void clear() {
        size = 0;
        indexOfKey.clear();
    }

    /** Adds an amount to a cut, and says whether the cut is new. */
    boolean add(CutRow cut, double amount) {
        int index = indexOfKey.get(cut.key);
        if (index >= 0) {
            amounts[index] += amount;
            return false;
        }
        if (size == cuts.length) {
            cuts = Arrays.copyOf(cuts, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
            busy = Arrays.copyOf(busy, 2 * size);
        }
        indexOfKey.add(cut.key, size);
        cuts[size] = cut;
        amounts[size++] = amount;
        return true;
    }

    /** A cut with no amount stays if it was busy: it may be holding a pair of no weight in place. */
    void dropIdle() {
        int before = size;
        clear();
        for (int index = 0; index < before; index++) {
            if (busy[index]) {
                add(cuts[index], amounts[index]);
            }
        }
    }

    /** Shuffles the cuts, since neighbours that share pairs slow a sweep's convergence, and makes the flat copy. */
    void layOut(SplittableRandom random) {
        terms = 0;
        for (int index = 0; index < size; index++) {
            int other = random.nextInt(index + 1);
            CutRow cut = cuts[index];
            double amount = amounts[index];
            cuts[index] = cuts[other];
            amounts[index] = amounts[other];
            cuts[other] = cut;
            amounts[other] = amount;
            terms += cut.pairs.length;
        }
        if (pairs.length < terms) {
            pairs = new int[terms + (terms >> 1)];
        }
        if (rhs.length < size) {
            rhs = new int[cuts.length];
            marks = new int[2 * cuts.length + 1];
        }
        for (int index = 0; index < size; index++) {
            CutRow cut = cuts[index];
            System.arraycopy(cut.pairs, 0, pairs, marks[2 * index], cut.pairs.length);
            marks[2 * index + 1] = marks[2 * index] + cut.splits;
            marks[2 * index + 2] = marks[2 * index] + cut.pairs.length;
            rhs[index] = cut.rhs;
            busy[index] = false;
        }
    }

    /** Adds A'y to {@code spent}, and marks the pairs that some cut names. */
    void spend(double[] spent, boolean[] named) {
        for (int index = 0; index < size; index++) {
            for (int term = marks[2 * index]; term < marks[2 * index + 2]; term++) {
                spent[pairs[term]] += term < marks[2 * index + 1] ? amounts[index] : -amounts[index];
                named[pairs[term]] = true;
            }
        }
    }

    /**
     * Moves each amount in turn so that the clipped point comes closer to meeting its cut with equality.
     *
     * @return the sum of amount times distance from equality, which is 0 at the optimum
     */
    double sweep(double[] unclipped, double step) {
        double slack = 0;
        double earned = 0;
        double inverse = 1 / step;
        for (int index = 0; index < size; index++) {
            int from = marks[2 * index];
            int middle = marks[2 * index + 1];
            int to = marks[2 * index + 2];
            double sum = 0;
            for (int term = from; term < middle; term++) {
                sum += clip(unclipped[pairs[term]]);
            }
            for (int term = middle; term < to; term++) {
                sum -= clip(unclipped[pairs[term]]);
            }
            double violation = rhs[index] - 0.5 * (to - from) - sum;
            double amount = amounts[index];
            if (violation <= 0 && amount == 0) {
                continue;
            }
            double next = amount + violation / (to - from) * inverse;
            next = 0.5 * (next + Math.abs(next));
            double move = (next - amount) * step;
            amounts[index] = next;
            busy[index] = true;
            for (int term = from; term < middle; term++) {
                unclipped[pairs[term]] += move;
            }
            for (int term = middle; term < to; term++) {
                unclipped[pairs[term]] -= move;
            }
            slack += next * Math.abs(violation);
            earned += next * (rhs[index] - (to - middle));
        }
        earnings = earned;
        return slack;
    }

    /** b·y after the last sweep. */
    double earnings() {
        return earnings;
    }

    Packing packing(double estimate) {
        return Packing.ofPositive(cuts, amounts, size, estimate);
    }
}
