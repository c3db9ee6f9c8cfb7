package dev.coterie.api.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Gives each name a small number, its handle, and reuses the handles of names that are removed. */
public final class NameHandles {
    public static final int ABSENT = -1;

    private final Object2IntOpenHashMap<String> handles = new Object2IntOpenHashMap<>();
    private final List<String> names = new ArrayList<>();
    private final BitSet used = new BitSet();
    private final IntArrayList free = new IntArrayList();

    NameHandles() {
        handles.defaultReturnValue(ABSENT);
    }

    /** The name's handle, or {@link #ABSENT}. */
    public int find(String name) {
        return handles.getInt(name);
    }

    public String name(int handle) {
        return names.get(handle);
    }

    public IntStream handles() {
        return used.stream();
    }

    boolean inUse(int handle) {
        return used.get(handle);
    }

    /** The name's handle. A handle that was never used before is one more than the highest so far. */
    int intern(String name) {
        int handle = find(name);
        if (handle == ABSENT) {
            if (free.isEmpty()) {
                handle = names.size();
                names.add(name);
            } else {
                handle = free.popInt();
                names.set(handle, name);
            }
            handles.put(name, handle);
            used.set(handle);
        }
        return handle;
    }

    void remove(int handle) {
        handles.removeInt(names.set(handle, ""));
        used.clear(handle);
        free.add(handle);
    }
}
