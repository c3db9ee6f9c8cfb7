package dev.coterie.protocol.internal.kafka;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;

/** Asks Kafka every second whether it is there. Clients retry in silence, so readiness cannot rely on them. */
public final class KafkaProbe implements AutoCloseable {
    private final KafkaSettings kafka;
    private final Admin admin;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "coterie-kafka-probe");
        thread.setDaemon(true);
        return thread;
    });
    private final Future<?> probing;
    private volatile Optional<String> problem = Optional.empty();

    /** Starts probing, on the assumption that Kafka has just answered. */
    public KafkaProbe(KafkaSettings kafka) {
        this.kafka = kafka;
        admin = kafka.admin();
        probing = timer.scheduleWithFixedDelay(this::probe, 1, 1, TimeUnit.SECONDS);
    }

    /** Why Kafka cannot be used, or empty if it answered the last time. */
    public Optional<String> problem() {
        return problem;
    }

    private void probe() {
        try {
            KafkaCalls.countBrokers(admin);
            problem = Optional.empty();
        } catch (KafkaException e) {
            problem = Optional.ofNullable(KafkaCalls.explain(kafka, e).getMessage());
        }
    }

    @Override
    public void close() {
        probing.cancel(true);
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
