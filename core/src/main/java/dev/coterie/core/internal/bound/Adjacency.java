package dev.coterie.core.internal.bound;

import java.util.function.IntPredicate;

/** Some of the pairs in compressed rows, with the extent to which a relaxation splits each. */
final class Adjacency {
    /** A value this close to 0 or 1 counts as whole. */
    static final double WHOLE = 1e-4;

    final int[] offsets;
    final int[] neighbours;
    final float[] splits;

    private Adjacency(PairTable table, Relaxation relaxation, IntPredicate wanted, Meter meter) {
        int items = table.graph().items();
        int[] chosen = new int[table.count()];
        int count = 0;
        offsets = new int[items + 1];
        for (int pair = 0; pair < chosen.length; pair++) {
            if (wanted.test(pair)) {
                chosen[count++] = pair;
                offsets[table.first(pair)]++;
                offsets[table.second(pair)]++;
            }
        }
        for (int item = 0; item < items; item++) {
            offsets[item + 1] += offsets[item];
        }
        neighbours = new int[2 * count];
        splits = new float[2 * count];
        for (int i = 0; i < count; i++) {
            int u = table.first(chosen[i]);
            int v = table.second(chosen[i]);
            neighbours[--offsets[u]] = v;
            neighbours[--offsets[v]] = u;
            splits[offsets[u]] = (float) Math.max(0, relaxation.split(chosen[i]));
            splits[offsets[v]] = splits[offsets[u]];
        }
        meter.spend(4L * chosen.length + 12L * count);
    }

    /** The pairs that are at least partly joined. */
    static Adjacency joined(PairTable table, Relaxation relaxation, boolean all, Meter meter) {
        return new Adjacency(
                table,
                relaxation,
                pair -> relaxation.split(pair) < 1 - WHOLE && (all || table.weight(pair) > 0),
                meter);
    }

    /** The pairs that are at least partly split. */
    static Adjacency split(PairTable table, Relaxation relaxation, boolean all, Meter meter) {
        return new Adjacency(
                table, relaxation, pair -> relaxation.split(pair) > WHOLE && (all || table.weight(pair) < 0), meter);
    }

    int degree(int item) {
        return offsets[item + 1] - offsets[item];
    }
}
