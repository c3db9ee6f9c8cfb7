package dev.coterie.core.internal.incremental;

import dev.coterie.core.internal.solve.WarmState;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The solver's warm state for the components that were solved most recently, within a total size. Thread-safe. */
public final class WarmStateCache {
    private final long limit;
    private final Map<Component, List<WarmState>> warmStates = new LinkedHashMap<>();
    private long bytes;

    public WarmStateCache(long limit) {
        this.limit = limit;
    }

    synchronized List<WarmState> of(Component component) {
        return warmStates.getOrDefault(component, List.of());
    }

    synchronized void put(Component component, List<WarmState> state) {
        remove(component);
        long size = bytes(state);
        if (state.isEmpty() || size > limit) {
            return;
        }
        warmStates.put(component, state);
        bytes += size;
        for (Iterator<List<WarmState>> oldest = warmStates.values().iterator(); bytes > limit; oldest.remove()) {
            bytes -= bytes(oldest.next());
        }
    }

    /** Passes the state of a component that was removed on to its successor, if it has one. */
    synchronized void passOn(Component component) {
        List<WarmState> state = new ArrayList<>(of(component));
        remove(component);
        if (!state.isEmpty() && !component.successor().removed()) {
            state.addAll(of(component.successor()));
            put(component.successor(), state);
        }
    }

    private void remove(Component component) {
        List<WarmState> state = warmStates.remove(component);
        bytes -= state == null ? 0 : bytes(state);
    }

    private static long bytes(List<WarmState> state) {
        return state.stream().mapToLong(WarmState::bytes).sum();
    }
}
