package dev.coterie.core.internal.bound;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The distinct cuts of a {@link Relaxation} with their amounts, and the sweep that is its inner loop. */
final class CutPool {
    private final LongIntMap indexOfKey = new LongIntMap();
    private Cut[] cuts = new Cut[16];
    private double[] amounts = new double[16];
    /** For how many rounds each cut has had no amount. */
    private int[] idle = new int[16];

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

    void clear() {
        size = 0;
        indexOfKey.clear();
    }

    /** Adds an amount to a cut, and says whether the cut is new. */
    boolean add(Cut cut, double amount) {
        int index = indexOfKey.get(cut.key);
        if (index >= 0) {
            amounts[index] += amount;
            return false;
        }
        if (size == cuts.length) {
            cuts = Arrays.copyOf(cuts, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
            idle = Arrays.copyOf(idle, 2 * size);
        }
        indexOfKey.add(cut.key, size);
        cuts[size] = cut;
        idle[size] = 0;
        amounts[size++] = amount;
        return true;
    }

    void dropIdle(int rounds, int starRounds) {
        int before = size;
        clear();
        for (int index = 0; index < before; index++) {
            int age = amounts[index] > 0 ? 0 : idle[index] + 1;
            if (age < (cuts[index].rhs > 1 ? starRounds : rounds)) {
                add(cuts[index], amounts[index]);
                idle[size - 1] = age;
            }
        }
    }

    /** Shuffles the cuts, since neighbours that share pairs slow a sweep's convergence, and makes the flat copy. */
    void layOut(SplittableRandom random) {
        terms = 0;
        for (int index = 0; index < size; index++) {
            int other = random.nextInt(index + 1);
            Cut cut = cuts[index];
            double amount = amounts[index];
            int age = idle[index];
            idle[index] = idle[other];
            idle[other] = age;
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
            Cut cut = cuts[index];
            System.arraycopy(cut.pairs, 0, pairs, marks[2 * index], cut.pairs.length);
            marks[2 * index + 1] = marks[2 * index] + cut.splits;
            marks[2 * index + 2] = marks[2 * index] + cut.pairs.length;
            rhs[index] = cut.rhs;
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
    double sweep(double[] unclipped, double step, double margin, double over) {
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
            double move = violation / (to - from);
            if (margin > 0 && to - from > 3 && Math.abs(move) < margin) {
                int live = 0;
                for (int term = from; term < to; term++) {
                    live += (int) (Double.doubleToRawLongBits(Math.abs(unclipped[pairs[term]]) - 0.5 - margin) >>> 63);
                }
                move = violation / Math.max(1, live);
                move = move > margin ? margin : move < -margin ? -margin : move;
            }
            double next = amount + over * move * inverse;
            next = 0.5 * (next + Math.abs(next));
            move = (next - amount) * step;
            amounts[index] = next;
            idle[index] = -1;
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
        Cut[] kept = new Cut[size];
        double[] keptAmounts = new double[size];
        int count = 0;
        for (int index = 0; index < size; index++) {
            if (amounts[index] > 0) {
                kept[count] = cuts[index];
                keptAmounts[count++] = amounts[index];
            }
        }
        return new Packing(Arrays.copyOf(kept, count), Arrays.copyOf(keptAmounts, count), estimate);
    }
}
