package dev.coterie.api.internal.http;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;

/**
 * Bounds the disk space of all {@link SpooledBody bodies}. When it runs out, the unfinished body that has held the most
 * for the longest is dropped, so clients that stall cannot keep the others out. Its monitor guards every body.
 */
final class BodySpool {
    private final long capacity;
    private final Set<SpooledBody> arriving = new HashSet<>();
    private long used;

    BodySpool(long capacity) {
        this.capacity = capacity;
    }

    /** Makes room for more of a body. Returns false if it is itself the one that has to go. */
    boolean reserve(SpooledBody body, int bytes) {
        arriving.add(body);
        while (used + bytes > capacity) {
            long now = System.nanoTime();
            SpooledBody worst = arriving.stream()
                    .max(Comparator.comparingDouble(candidate -> candidate.byteNanos(now)))
                    .orElseThrow();
            worst.close();
            if (worst.equals(body)) {
                return false;
            }
        }
        used += bytes;
        return true;
    }

    /** The body is whole, and keeps its room until it is released. */
    void keep(SpooledBody body) {
        arriving.remove(body);
    }

    void release(SpooledBody body, long bytes) {
        arriving.remove(body);
        used -= bytes;
    }
}
