package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.solve.KernelWarmStart.Overlap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds, for a kernel of this snapshot, the warm states of earlier kernels that held some of its items. */
final class WarmStateIndex {
    private final Evidence evidence;
    private final List<WarmState> warmStates;
    /** For each item of the evidence, one more than the number of the largest warm state that holds it. */
    private final int[] holder;

    WarmStateIndex(Evidence evidence, List<WarmState> warmStates) {
        this.evidence = evidence;
        this.warmStates = new ArrayList<>(warmStates);
        this.warmStates.sort((a, b) -> Integer.compare(a.ids().length, b.ids().length));
        holder = new int[warmStates.isEmpty() ? 0 : evidence.items()];
        for (int number = 0; number < warmStates.size(); number++) {
            for (String id : this.warmStates.get(number).ids()) {
                int item = evidence.indexOf(id);
                if (item >= 0) {
                    holder[item] = number + 1;
                }
            }
        }
    }

    String[] ids(int[] items) {
        String[] ids = new String[items.length];
        Arrays.setAll(ids, i -> evidence.ids()[items[i]]);
        return ids;
    }

    /** The few warm states that share most with these items of the evidence. */
    KernelWarmStart of(int[] items) {
        if (warmStates.isEmpty()) {
            return new KernelWarmStart(List.of());
        }
        Map<Integer, Integer> shared = new TreeMap<>();
        for (int item : items) {
            if (holder[item] > 0) {
                shared.merge(holder[item] - 1, 1, Integer::sum);
            }
        }
        return new KernelWarmStart(shared.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .limit(4)
                .map(entry -> overlap(warmStates.get(entry.getKey()), items, entry.getValue()))
                .toList());
    }

    private Overlap overlap(WarmState warmState, int[] items, int shared) {
        int[] oldIndex = new int[items.length];
        Arrays.setAll(oldIndex, i -> Math.max(-1, Arrays.binarySearch(warmState.ids(), evidence.ids()[items[i]])));
        return new Overlap(warmState, oldIndex, shared);
    }
}
