package dev.coterie.ingest.internal.batch;

import org.jspecify.annotations.Nullable;

/** A record of {@code observations} as it was received, which is what a rejection must hand back. */
public record Origin(int partition, long offset, long timestamp, byte @Nullable [] key, byte @Nullable [] value) {
    /** The bytes of key and value together. */
    public long size() {
        return (key == null ? 0L : key.length) + (value == null ? 0 : value.length);
    }
}
