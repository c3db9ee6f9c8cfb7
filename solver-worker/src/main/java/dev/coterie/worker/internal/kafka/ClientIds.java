package dev.coterie.worker.internal.kafka;

import java.util.concurrent.atomic.AtomicInteger;

/** Kafka registers a client's metrics under its id, which must therefore be unique within the JVM. */
final class ClientIds {
    private static final AtomicInteger COUNT = new AtomicInteger();

    private ClientIds() {}

    static String next(String role) {
        return "coterie-" + role + "-" + COUNT.incrementAndGet();
    }
}
