package dev.coterie.deploy.faults;

import dev.coterie.deploy.Tool;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.testkit.internal.OutsideTool;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Sends the script through kcat, without keys and scattered over the partitions. A chapter is sent again and again
 * until Kafka has acknowledged all of it, so faults also produce duplicates.
 */
final class Feed implements AutoCloseable {
    private final Path kcat = OutsideTool.find("kcat");
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final AtomicInteger nextSize = new AtomicInteger(1);
    private final Script script;
    private final KafkaSettings kafka;
    private ScheduledFuture<?> running;

    Feed(Script script, KafkaSettings kafka) {
        this.script = script;
        this.kafka = kafka;
    }

    void start() {
        running = thread.scheduleWithFixedDelay(
                () -> send(script.next(nextSize.getAndSet(1))), 0, 250, TimeUnit.MILLISECONDS);
    }

    /** Makes the next chapter a long one. */
    void burst(int pairsOfGroups) {
        nextSize.set(pairsOfGroups);
    }

    /** Returns once all of the script so far is acknowledged. */
    void pause() throws Exception {
        if (running.isDone()) {
            running.get();
        }
        running.cancel(false);
        thread.submit(() -> {}).get(4, TimeUnit.MINUTES);
    }

    /** Sends in the background, after what was given before. The result is done once Kafka has acknowledged them. */
    Future<?> submit(String records) {
        return thread.submit(() -> send(records));
    }

    void send(String records) {
        while (!thread.isShutdown() && !acknowledged(records)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(250));
        }
    }

    private boolean acknowledged(String records) {
        try {
            return Tool.attempt(
                                    records,
                                    kcat,
                                    "-P",
                                    "-q",
                                    "-b",
                                    kafka.bootstrapServers(),
                                    "-t",
                                    kafka.topic(Topic.OBSERVATIONS),
                                    "-X",
                                    "acks=all",
                                    "-X",
                                    "message.timeout.ms=5000",
                                    "-X",
                                    "sticky.partitioning.linger.ms=0")
                            .status()
                    == 0;
        } catch (UncheckedIOException e) {
            // With no broker up, kcat leaves before it has read its input.
            return false;
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
