package dev.coterie.core.internal.bound;

import dev.coterie.core.internal.proof.Inequality;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Finds violated stars and 2-partition inequalities by short tabu searches. Half of them start from a fractional pair,
 * and half from an inequality that is already tight.
 *
 * <p>The size limit grows slowly. Large inequalities look the most violated, but they are costly to sweep and
 * unobserved pairs absorb them for free, so a pool that starts with them stays far from its optimum.
 */
final class TabuSeparator {
    private static final int FIRST_SIZE = 5;
    private static final int ROUNDS_PER_SIZE = 10;
    private static final int PATIENCE = 2;
    private static final double LEAST_VIOLATION = 0.03;
    private static final double FRACTIONAL = 0.05;

    private final PairTable table;
    private final LinearRelaxation relaxation;
    private final WorkBudget budget;
    private final SplittableRandom random = new SplittableRandom(3);
    private final TwoPartitionSides sides;
    private final boolean fills;
    private int rounds;
    private int nextItem;

    /**
     * @param fills whether an inequality may consist largely of unobserved pairs. On a sparse graph without a penalty
     *     they would weigh nothing and make it dense, for less gain than branching brings.
     */
    TabuSeparator(PairTable table, LinearRelaxation relaxation, WorkBudget budget, boolean fills) {
        this.fills = fills;
        this.table = table;
        this.relaxation = relaxation;
        this.budget = budget;
        sides = new TwoPartitionSides(table.graph().items(), random, budget);
    }

    /** @param joined the pairs that are at least partly joined, with the extent to which they are split */
    void separate(SupportGraph joined, long work) {
        long limit = budget.spent() + work;
        int largest = Math.min(TwoPartitionSides.MOST_ITEMS, FIRST_SIZE + rounds++ / ROUNDS_PER_SIZE);
        for (int tries = 3 * table.graph().items() + relaxation.cuts() / 3; tries > 0 && goesOn(limit); tries--) {
            Inequality.TwoPartition tight = random.nextBoolean() ? relaxation.sampleTwoPartition(random) : null;
            if (tight != null && tight.left().length + tight.right().length <= TwoPartitionSides.MOST_ITEMS) {
                sides.startAt(joined, tight.left(), tight.right());
            } else if (!startAtNextItem(joined)) {
                continue;
            }
            search(joined, Math.max(sides.size() + 1, random.nextInt(FIRST_SIZE, largest + 1)));
        }
    }

    private boolean goesOn(long limit) {
        return budget.spent() < limit && table.hasRoom() && relaxation.hasRoom() && !budget.expired();
    }

    private boolean startAtNextItem(SupportGraph joined) {
        int item = nextItem;
        nextItem = (item + 1) % table.graph().items();
        int degree = joined.degree(item);
        int offset = random.nextInt(Math.max(1, degree));
        budget.spend(10 + degree);
        for (int i = 0; i < degree; i++) {
            int slot = joined.offsets[item] + (offset + i) % degree;
            if (joined.values[slot] > FRACTIONAL && joined.values[slot] < 1 - FRACTIONAL) {
                sides.startAt(joined, new int[] {item}, new int[] {joined.neighbours[slot]});
                sides.pin(item, joined.neighbours[slot]);
                return true;
            }
        }
        return false;
    }

    /** Adds the inequality on the search's way that is violated most for its size. */
    private void search(SupportGraph joined, int mostItems) {
        int[] left = {};
        int[] right = {};
        double bestScore = 0;
        double highest = sides.violation();
        for (int idle = 0; idle < PATIENCE && sides.moveBest(joined, mostItems); idle++) {
            double violation = sides.violation();
            if (violation > highest + 0.01) {
                highest = violation;
                idle = -1;
            }
            if (violation > LEAST_VIOLATION && sides.size() > 3 && violation / sides.size() > bestScore) {
                bestScore = violation / sides.size();
                left = sides.left();
                right = sides.right();
            }
        }
        if (bestScore > 0 && (fills || isMostlyObserved(left, right))) {
            relaxation.add(table.row(new Inequality.TwoPartition(left, right, 0)));
        }
    }

    private boolean isMostlyObserved(int[] left, int[] right) {
        int[] items = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, items, left.length, right.length);
        int pairs = items.length * (items.length - 1) / 2;
        int observed = 0;
        for (int i = 0; i < items.length; i++) {
            for (int j = 0; j < i; j++) {
                observed += table.graph().slot(items[i], items[j]) >= 0 ? 1 : 0;
            }
        }
        budget.spend(15L * pairs);
        return 4 * observed >= 3 * pairs;
    }
}
