package dev.coterie.api.internal.loop;

import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats a task's step until it is closed. A failure of Kafka is retried for ever; any other is final. */
public final class RetryLoop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RetryLoop.class);
    private static final long RETRY_MILLIS = 250;
    private static final long GRACE_MILLIS = 5_000;

    /** Its methods are called on the loop's thread only. */
    public interface Task {
        /** Does a little work, and returns within seconds. */
        void step();

        void close();
    }

    private final KafkaSettings kafka;
    private final Task task;
    private final Thread thread;
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile boolean failed;
    private volatile long succeededAt = System.nanoTime();
    private volatile Optional<String> problem = Optional.empty();

    public RetryLoop(String name, KafkaSettings kafka, Task task) {
        this.kafka = kafka;
        this.task = task;
        thread = new Thread(this::run, "coterie-" + name);
        thread.setUncaughtExceptionHandler((unused, failure) -> {
            LOG.error("The {} has stopped", name, failure);
            problem = Optional.of("The " + name + " has stopped: the log has the cause");
            failed = true;
        });
    }

    public void start() {
        thread.start();
    }

    public boolean live() {
        return !failed;
    }

    /** Why the last step failed, or empty if it did not. */
    public Optional<String> problem() {
        return problem;
    }

    /** The problem, if it is final or no step has succeeded for this long. */
    public Optional<String> problemLasting(Duration duration) {
        return failed || System.nanoTime() - succeededAt > duration.toNanos() ? problem : Optional.empty();
    }

    private void run() {
        try {
            while (!closing.await(problem.isEmpty() ? 0 : RETRY_MILLIS, TimeUnit.MILLISECONDS)) {
                attempt();
            }
        } catch (InterruptedException e) {
            LOG.debug("{} was cut short while closing", thread.getName());
        } finally {
            task.close();
        }
    }

    private void attempt() {
        try {
            task.step();
            succeededAt = System.nanoTime();
            problem = Optional.empty();
        } catch (KafkaException e) {
            Optional<String> explained =
                    Optional.ofNullable(KafkaCalls.explain(kafka, e).getMessage());
            if (!explained.equals(problem) && closing.getCount() > 0) {
                LOG.warn("{} will try again. {}", thread.getName(), explained.orElse(""));
            }
            problem = explained;
        }
    }

    @Override
    public void close() {
        closing.countDown();
        try {
            thread.join(GRACE_MILLIS);
            thread.interrupt();
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
