package dev.coterie.worker.internal.kafka;

import java.util.Map;

/**
 * What Kafka said of some partitions.
 *
 * @param askedAt in epoch milliseconds; the answers are no older
 * @param ends the end of what is committed to {@code pairs}
 * @param published the offset in {@code solutions} that the publisher has reached, where it has one
 */
record PolledOffsets(long askedAt, Map<Integer, Long> ends, Map<Integer, Long> published) {
    static final PolledOffsets NONE = new PolledOffsets(0, Map.of(), Map.of());
}
