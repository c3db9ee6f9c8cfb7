package dev.coterie.core.internal.solve;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** Adds up the time that each stage takes, over all threads. For reports only: no decision reads it. */
final class StageClock {
    private final AtomicLongArray nanos = new AtomicLongArray(StageName.values().length);

    @SuppressWarnings("EnumOrdinal") // An EnumMap would need a lock.
    void charge(StageName stage, long startNanos) {
        nanos.addAndGet(stage.ordinal(), System.nanoTime() - startNanos);
    }

    Map<StageName, Duration> times() {
        Map<StageName, Duration> times = new EnumMap<>(StageName.class);
        StageName[] stages = StageName.values();
        for (int i = 0; i < stages.length; i++) {
            if (nanos.get(i) > 0) {
                times.put(stages[i], Duration.ofNanos(nanos.get(i)));
            }
        }
        return times;
    }
}
