package dev.coterie.cli.internal.client;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The offsets that one producer's records were given, kept as runs. Thread-safe. */
final class AcknowledgedOffsets {
    /** For each partition, from the first offset of a run to its last. */
    private final Map<Integer, TreeMap<Long, Long>> runs = new HashMap<>();

    /** Takes each partition's offsets in rising order, which is how Kafka acknowledges them. */
    synchronized void add(int partition, long offset) {
        TreeMap<Long, Long> ofPartition = runs.computeIfAbsent(partition, unused -> new TreeMap<>());
        Map.Entry<Long, Long> last = ofPartition.lastEntry();
        ofPartition.put(last != null && last.getValue() == offset - 1 ? last.getKey() : offset, offset);
    }

    synchronized boolean contains(int partition, long offset) {
        TreeMap<Long, Long> ofPartition = runs.get(partition);
        Map.Entry<Long, Long> run = ofPartition == null ? null : ofPartition.floorEntry(offset);
        return run != null && offset <= run.getValue();
    }
}
