package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.solve.Recollection.Overlap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds, for a kernel of this snapshot, the memories of earlier kernels that held some of its items. */
final class Recall {
    private final Evidence evidence;
    private final List<Memory> memories;
    /** For each item of the evidence, one more than the number of the largest memory that holds it. */
    private final int[] holder;

    Recall(Evidence evidence, List<Memory> memories) {
        this.evidence = evidence;
        this.memories = new ArrayList<>(memories);
        this.memories.sort((a, b) -> Integer.compare(a.ids().length, b.ids().length));
        holder = new int[memories.isEmpty() ? 0 : evidence.items()];
        for (int number = 0; number < memories.size(); number++) {
            for (String id : this.memories.get(number).ids()) {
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

    /** The few memories that share most with these items of the evidence. */
    Recollection of(int[] items) {
        if (memories.isEmpty()) {
            return new Recollection(List.of());
        }
        Map<Integer, Integer> shared = new TreeMap<>();
        for (int item : items) {
            if (holder[item] > 0) {
                shared.merge(holder[item] - 1, 1, Integer::sum);
            }
        }
        return new Recollection(shared.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .limit(4)
                .map(entry -> overlap(memories.get(entry.getKey()), items, entry.getValue()))
                .toList());
    }

    private Overlap overlap(Memory memory, int[] items, int shared) {
        int[] oldIndex = new int[items.length];
        Arrays.setAll(oldIndex, i -> Math.max(-1, Arrays.binarySearch(memory.ids(), evidence.ids()[items[i]])));
        return new Overlap(memory, oldIndex, shared);
    }
}
