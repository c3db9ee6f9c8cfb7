package dev.coterie.core.internal.solve;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** Adds up the time that each stage takes, over all threads. For reports only: no decision reads it. */
final class StageClock {
    private final AtomicLongArray nanos = new AtomicLongArray(Source.values().length);

    @SuppressWarnings("EnumOrdinal") // An EnumMap would need a lock.
    void charge(Source source, long startNanos) {
        nanos.addAndGet(source.ordinal(), System.nanoTime() - startNanos);
    }

    Map<Source, Duration> times() {
        Map<Source, Duration> times = new EnumMap<>(Source.class);
        Source[] sources = Source.values();
        for (int i = 0; i < sources.length; i++) {
            if (nanos.get(i) > 0) {
                times.put(sources[i], Duration.ofNanos(nanos.get(i)));
            }
        }
        return times;
    }
}
