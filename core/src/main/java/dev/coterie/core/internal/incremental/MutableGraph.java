package dev.coterie.core.internal.incremental;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A graph's items, summed weights and constraints. Items are numbered as they come, and numbers are reused. */
final class MutableGraph {
    static final int ABSENT = -1;

    // Estimates that include the clustering kept beside the graph.
    private static final int BYTES_PER_ITEM = 320;
    private static final int BYTES_PER_PAIR = 30;
    private static final int BYTES_PER_INDEXED = 16;

    private static final SeededHash HASH = new SeededHash(new SecureRandom().nextLong());

    private final Object2IntOpenCustomHashMap<String> numbers = new Object2IntOpenCustomHashMap<>(HASH);
    private final List<@Nullable String> ids = new ArrayList<>();
    private final IntArrayList vacancies = new IntArrayList();
    private final PairValues weights = new PairValues();
    private final PairValues constraints = new PairValues();
    private long constraintCount;
    private long idCharacters;

    MutableGraph() {
        numbers.defaultReturnValue(ABSENT);
    }

    int items() {
        return numbers.size();
    }

    long constraintCount() {
        return constraintCount;
    }

    int[] allItems() {
        return numbers.values().toIntArray();
    }

    PairValues weights() {
        return weights;
    }

    /** The item's constraints, with values from {@link ConstraintBits}. */
    NeighbourRow constraints(int item) {
        return constraints.of(item);
    }

    /** The item's number, or {@link #ABSENT}. */
    int find(String id) {
        return numbers.getInt(id);
    }

    String id(int item) {
        return Objects.requireNonNull(ids.get(item));
    }

    boolean exists(int item) {
        return ids.get(item) != null;
    }

    /** Numbers an id that is absent. */
    int add(String id) {
        if (vacancies.isEmpty()) {
            vacancies.push(ids.size());
            ids.add(null);
        }
        int item = vacancies.popInt();
        ids.set(item, id);
        numbers.put(id, item);
        idCharacters += id.length();
        return item;
    }

    /** Holds an equal id in place of the item's own, so that the text is on the heap once. */
    void intern(int item, String id) {
        numbers.removeInt(id);
        numbers.put(id, item);
        ids.set(item, id);
    }

    /** Removes an item that has neither pairs nor constraints. */
    void remove(int item) {
        String id = id(item);
        ids.set(item, null);
        numbers.removeInt(id);
        idCharacters -= id.length();
        vacancies.push(item);
    }

    /** Sets a pair's {@link ConstraintBits}, and returns those that it had. */
    int setConstraints(int u, int v, int value) {
        int old = (int) constraints.set(u, v, value);
        constraintCount += Integer.bitCount(value) - Integer.bitCount(old);
        return old;
    }

    /** About how much heap the graph takes. */
    long bytes() {
        return (long) items() * BYTES_PER_ITEM
                + 2 * idCharacters
                + (weights.pairs() + constraints.pairs()) * BYTES_PER_PAIR
                + (weights.indexed() + constraints.indexed()) * BYTES_PER_INDEXED;
    }

    /** Ids that share a {@link String#hashCode} are easy to come by, and would make the map take quadratic time. */
    private record SeededHash(long seed) implements Hash.Strategy<String> {
        @Override
        public int hashCode(String id) {
            long hash = seed;
            for (int i = 0; i < id.length(); i++) {
                hash = HashCommon.mix(hash + id.charAt(i));
            }
            return (int) hash;
        }

        @Override
        public boolean equals(@Nullable String a, @Nullable String b) {
            return Objects.equals(a, b);
        }
    }
}
