package dev.coterie.ingest.internal.topology;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Logs a warning at most once a minute, for a cause that may come with every record. Thread-safe. */
final class ThrottledWarning {
    private static final long PAUSE_MILLIS = Duration.ofMinutes(1).toMillis();

    private final Consumer<String> log;
    private long lastLogged = -PAUSE_MILLIS;
    private long skipped;

    ThrottledWarning(Consumer<String> log) {
        this.log = log;
    }

    synchronized void warn(long now, Supplier<String> message) {
        if (Math.abs(now - lastLogged) < PAUSE_MILLIS) {
            skipped++;
            return;
        }
        log.accept(message.get() + (skipped == 0 ? "" : " (and " + skipped + " more since the last such line)"));
        lastLogged = now;
        skipped = 0;
    }
}
