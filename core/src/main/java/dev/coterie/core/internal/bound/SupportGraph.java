package dev.coterie.core.internal.bound;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Some of the pairs in compressed rows, each with a value from 0 to 1. */
final class SupportGraph {
    final int[] offsets;
    final int[] neighbours;
    final float[] values;

    private SupportGraph(int items, int pairs) {
        offsets = new int[items + 1];
        neighbours = new int[2 * pairs];
        values = new float[2 * pairs];
    }

    static SupportGraph of(PairTable table, IntPredicate wanted, IntToDoubleFunction value, WorkBudget budget) {
        int[] chosen = new int[table.count()];
        int count = 0;
        for (int pair = 0; pair < chosen.length; pair++) {
            if (wanted.test(pair)) {
                chosen[count++] = pair;
            }
        }
        SupportGraph rows = new SupportGraph(table.graph().items(), count);
        int[] ends = rows.offsets;
        for (int i = 0; i < count; i++) {
            ends[table.first(chosen[i])]++;
            ends[table.second(chosen[i])]++;
        }
        for (int item = 1; item < ends.length; item++) {
            ends[item] += ends[item - 1];
        }
        for (int i = 0; i < count; i++) {
            float clipped = (float) Math.max(0, value.applyAsDouble(chosen[i]));
            rows.prepend(table.first(chosen[i]), table.second(chosen[i]), clipped);
            rows.prepend(table.second(chosen[i]), table.first(chosen[i]), clipped);
        }
        budget.spend(4L * chosen.length + 12L * count);
        return rows;
    }

    private void prepend(int item, int neighbour, float value) {
        int slot = --offsets[item];
        neighbours[slot] = neighbour;
        values[slot] = value;
    }

    int degree(int item) {
        return offsets[item + 1] - offsets[item];
    }
}
