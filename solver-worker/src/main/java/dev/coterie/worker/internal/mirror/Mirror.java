package dev.coterie.worker.internal.mirror;

import dev.coterie.protocol.internal.solution.ItemHash;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.List;

/** A graph's items, summed weights and constraints. Items are numbered as they come, and numbers are reused. */
public final class Mirror {
    public static final int ABSENT = -1;

    /** No item has an empty id. */
    private static final String VACANT = "";

    // Estimates that include the clustering kept beside the mirror.
    private static final int BYTES_PER_ITEM = 320;
    private static final int BYTES_PER_PAIR = 30;
    private static final int BYTES_PER_INDEXED = 16;

    private final Object2IntOpenCustomHashMap<String> numbers = new Object2IntOpenCustomHashMap<>(ItemHash.STRATEGY);
    private final List<String> ids = new ArrayList<>();
    private final IntArrayList vacancies = new IntArrayList();
    private final Rows weights = new Rows();
    private final Rows links = new Rows();
    private long constraints;
    private long idCharacters;

    public Mirror() {
        numbers.defaultReturnValue(ABSENT);
    }

    public int items() {
        return numbers.size();
    }

    public long constraints() {
        return constraints;
    }

    public Rows weights() {
        return weights;
    }

    /** The item's constraints, with values from {@link Links}. */
    public Row links(int item) {
        return links.of(item);
    }

    /** The item's number, or {@link #ABSENT}. */
    public int find(String id) {
        return numbers.getInt(id);
    }

    public String id(int item) {
        return ids.get(item);
    }

    public boolean exists(int item) {
        return !ids.get(item).isEmpty();
    }

    /** Numbers an id that is absent. */
    public int add(String id) {
        if (vacancies.isEmpty()) {
            vacancies.push(ids.size());
            ids.add(VACANT);
        }
        int item = vacancies.popInt();
        ids.set(item, id);
        numbers.put(id, item);
        idCharacters += id.length();
        return item;
    }

    /** Holds an equal id in place of the item's own, so that the text is on the heap once. */
    public void intern(int item, String id) {
        numbers.removeInt(id);
        numbers.put(id, item);
        ids.set(item, id);
    }

    /** Removes an item that has neither pairs nor constraints. */
    public void remove(int item) {
        String id = ids.set(item, VACANT);
        numbers.removeInt(id);
        idCharacters -= id.length();
        vacancies.push(item);
    }

    /** Sets a pair's {@link Links}, and returns those that it had. */
    public int setLinks(int u, int v, int value) {
        int old = (int) links.set(u, v, value);
        constraints += Integer.bitCount(value) - Integer.bitCount(old);
        return old;
    }

    /** About how much heap the graph takes. */
    public long bytes() {
        return (long) items() * BYTES_PER_ITEM
                + 2 * idCharacters
                + (weights.pairs() + links.pairs()) * BYTES_PER_PAIR
                + (weights.indexed() + links.indexed()) * BYTES_PER_INDEXED;
    }

    /** Freezes some items and the pairs among them. No pair is copied, so the time is in proportion to the items. */
    public Snapshot snapshot(int[] items) {
        String[] names = new String[items.length];
        Row[] weightRows = new Row[items.length];
        Row[] linkRows = new Row[items.length];
        for (int i = 0; i < items.length; i++) {
            names[i] = ids.get(items[i]);
            weightRows[i] = weights.of(items[i]).share();
            linkRows[i] = links.of(items[i]).share();
        }
        return new Snapshot(items, names, weightRows, linkRows);
    }
}
