package dev.coterie.protocol.internal;

import java.util.Optional;

/** One role of the platform, running on its own threads between {@link #start} and {@link #close}. */
public interface Service extends AutoCloseable {
    /** Checks the topics and starts the threads. Returns without waiting to be ready. */
    void start();

    /** False once the service has failed for good, so that only a restart helps. Losing Kafka is not that. */
    boolean live();

    /** Why the service cannot do its work at present, or empty when it is ready. Never blocks. */
    Optional<String> whyNotReady();

    /** Stops the threads and waits for them. Safe to call twice, or without a start. */
    @Override
    void close();
}
