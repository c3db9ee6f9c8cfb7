package dev.coterie.core.internal.branchcut;

import dev.coterie.core.internal.graph.LongIntMap;
import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The distinct cuts of a relaxation with their amounts, and Hildreth's method over them, which is the inner loop of
 * both relaxations.
 *
 * <p>A point holds, for each pair, the extent to which it is split less 1/2. It is passed before clipping to
 * [-1/2, 1/2], and a unit of a cut's amount moves it by {@code step} along the cut's normal. Call {@link #layOut} after
 * changing the cuts, and before working on a point.
 */
public final class CutPool {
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
    public static double clip(double value) {
        return 0.5 * (Math.abs(value + 0.5) - Math.abs(value - 0.5));
    }

    public int size() {
        return size;
    }

    public CutRow cut(int index) {
        return cuts[index];
    }

    public double amount(int index) {
        return amounts[index];
    }

    /** The cuts that have an amount. */
    public List<Inequality> inequalities() {
        return IntStream.range(0, size)
                .filter(index -> amounts[index] > 0)
                .mapToObj(index -> cuts[index].inequality().withAmount(amounts[index]))
                .toList();
    }

    /** How many times the laid-out cuts name a pair. */
    public int terms() {
        return terms;
    }

    public void clear() {
        size = 0;
        indexOfKey.clear();
    }

    /** Adds an amount to a cut, and says whether the cut is new. */
    public boolean add(CutRow cut, double amount) {
        int index = indexOfKey.get(cut.key());
        if (index >= 0) {
            amounts[index] += amount;
            return false;
        }
        if (size == cuts.length) {
            cuts = Arrays.copyOf(cuts, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
            busy = Arrays.copyOf(busy, 2 * size);
        }
        indexOfKey.add(cut.key(), size);
        cuts[size] = cut;
        amounts[size++] = amount;
        return true;
    }

    /** Drops the cuts that were not busy. A busy one with no amount may be holding a pair of no weight in place. */
    public void dropIdle() {
        retain(index -> busy[index]);
    }

    /** Drops the cuts that have no amount. */
    public void dropUnused() {
        retain(index -> amounts[index] > 0);
    }

    private void retain(IntPredicate kept) {
        int before = size;
        clear();
        for (int index = 0; index < before; index++) {
            if (kept.test(index)) {
                add(cuts[index], amounts[index]);
            }
        }
    }

    /** Neighbouring cuts that share pairs slow a sweep's convergence. Drop or clear before the next {@link #add}. */
    public void shuffle(SplittableRandom random) {
        for (int index = 0; index < size; index++) {
            int other = random.nextInt(index + 1);
            CutRow cut = cuts[index];
            double amount = amounts[index];
            cuts[index] = cuts[other];
            amounts[index] = amounts[other];
            cuts[other] = cut;
            amounts[other] = amount;
        }
    }

    /** Makes the flat copy. */
    public void layOut() {
        terms = 0;
        for (int index = 0; index < size; index++) {
            terms += cuts[index].pairs().length;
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
            System.arraycopy(cut.pairs(), 0, pairs, marks[2 * index], cut.pairs().length);
            marks[2 * index + 1] = marks[2 * index] + cut.splits();
            marks[2 * index + 2] = marks[2 * index] + cut.pairs().length;
            rhs[index] = cut.rhs();
            busy[index] = false;
        }
    }

    /** Adds {@code step} times each amount to the pairs that its cut splits, and takes it off those that it joins. */
    public void addAmounts(double[] byPair, double step) {
        for (int index = 0; index < size; index++) {
            if (amounts[index] > 0) {
                move(byPair, marks[2 * index], marks[2 * index + 1], marks[2 * index + 2], step * amounts[index]);
            }
        }
    }

    /** Marks the pairs that some cut names. */
    public void markPairs(boolean[] named) {
        for (int term = 0; term < terms; term++) {
            named[pairs[term]] = true;
        }
    }

    /**
     * Moves each amount in turn so that the clipped point comes closer to meeting its cut with equality.
     *
     * @param damping the share of each full move that is made
     * @return the sum of amount times distance from equality, which is 0 at the optimum
     */
    public double sweep(double[] unclipped, double step, double damping) {
        double slack = 0;
        double earned = 0;
        double inverse = damping / step;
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
            amounts[index] = next;
            busy[index] = true;
            move(unclipped, from, middle, to, (next - amount) * step);
            slack += next * Math.abs(violation);
            earned += next * (rhs[index] - (to - middle));
        }
        earnings = earned;
        return slack;
    }

    private void move(double[] point, int from, int middle, int to, double by) {
        for (int term = from; term < middle; term++) {
            point[pairs[term]] += by;
        }
        for (int term = middle; term < to; term++) {
            point[pairs[term]] -= by;
        }
    }

    /** After the last sweep, the sum of amount times right-hand side, with each cut written in split pairs alone. */
    public double earnings() {
        return earnings;
    }
}
