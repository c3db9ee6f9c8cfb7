package dev.coterie.core.internal.solve;

import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.proof.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds, for a kernel of this snapshot, the memories of earlier kernels that held some of its items. */
final class Recall {
    /**
     * A memory laid over a kernel.
     *
     * @param oldIndex for each item of the kernel its index in the memory, or -1
     * @param shared how many items they have in common
     */
    record Overlap(Memory memory, int[] oldIndex, int shared) {
        /** The remembered inequalities whose items are all still here, renumbered. */
        List<Inequality> inequalities() {
            int[] newIndex = new int[memory.ids.length];
            Arrays.fill(newIndex, -1);
            for (int item = 0; item < oldIndex.length; item++) {
                if (oldIndex[item] >= 0) {
                    newIndex[oldIndex[item]] = item;
                }
            }
            List<Inequality> kept = new ArrayList<>();
            for (Inequality inequality : memory.inequalities) {
                Inequality renumbered = renumber(inequality, newIndex);
                if (renumbered != null) {
                    kept.add(renumbered);
                }
            }
            return kept;
        }
    }

    private final Evidence evidence;
    private final List<Memory> memories;
    /** For each item of the evidence, one more than the number of the largest memory that holds it. */
    private final int[] holder;

    Recall(Evidence evidence, List<Memory> memories) {
        this.evidence = evidence;
        this.memories = new ArrayList<>(memories);
        this.memories.sort((a, b) -> Integer.compare(a.ids.length, b.ids.length));
        holder = new int[memories.isEmpty() ? 0 : evidence.items()];
        for (int number = 0; number < memories.size(); number++) {
            for (String id : this.memories.get(number).ids) {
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

    /** The few memories that share most with these items of the evidence, the largest overlap first. */
    List<Overlap> overlaps(int[] items) {
        if (memories.isEmpty()) {
            return List.of();
        }
        Map<Integer, Integer> shared = new TreeMap<>();
        for (int item : items) {
            if (holder[item] > 0) {
                shared.merge(holder[item] - 1, 1, Integer::sum);
            }
        }
        return shared.entrySet().stream()
                .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
                .limit(4)
                .map(entry -> overlap(memories.get(entry.getKey()), items, entry.getValue()))
                .toList();
    }

    private Overlap overlap(Memory memory, int[] items, int shared) {
        int[] oldIndex = new int[items.length];
        Arrays.setAll(oldIndex, i -> Math.max(-1, Arrays.binarySearch(memory.ids, evidence.ids()[items[i]])));
        return new Overlap(memory, oldIndex, shared);
    }

    private static @Nullable Inequality renumber(Inequality inequality, int[] newIndex) {
        if (inequality instanceof Inequality.Cycle cycle) {
            int[] path = Labels.select(newIndex, cycle.path());
            return present(path) ? new Inequality.Cycle(path, cycle.amount()) : null;
        }
        if (inequality instanceof Inequality.TwoPartition sides) {
            int[] left = Labels.select(newIndex, sides.left());
            int[] right = Labels.select(newIndex, sides.right());
            return present(left) && present(right) ? new Inequality.TwoPartition(left, right, sides.amount()) : null;
        }
        return null;
    }

    private static boolean present(int[] items) {
        for (int item : items) {
            if (item < 0) {
                return false;
            }
        }
        return true;
    }
}
