package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.round.RoundContext;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The poll thread. It outlasts any trouble with Kafka by joining afresh, and ends on what retrying cannot mend. */
public final class PollLoop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PollLoop.class);

    private final Thread thread;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile Optional<String> problem = Optional.of("The solver is starting");
    private volatile boolean failed;

    /** @param graphBytes the heap that all graphs together may take */
    public PollLoop(
            KafkaSettings kafka, TopicLayout layout, RoundContext context, long graphBytes, WorkerMetrics metrics) {
        thread = new Thread(() -> run(kafka, layout, context, graphBytes, metrics), "coterie-solver");
        thread.setUncaughtExceptionHandler((unused, failure) -> {
            LOG.error("The solver has stopped", failure);
            problem = Optional.of("The solver has stopped: " + failure.getMessage());
            failed = true;
        });
    }

    public void start() {
        thread.start();
    }

    public boolean live() {
        return !failed;
    }

    public Optional<String> whyNotReady() {
        return problem;
    }

    @Override
    public void close() {
        stopping.countDown();
        try {
            thread.join(TimeUnit.SECONDS.toMillis(30));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(
            KafkaSettings kafka, TopicLayout layout, RoundContext context, long graphBytes, WorkerMetrics metrics) {
        do {
            try (GroupMember member = new GroupMember(kafka, layout, context, graphBytes, metrics)) {
                while (stopping.getCount() > 0) {
                    member.turn();
                    problem = member.whyNotReady();
                }
            } catch (KafkaException e) {
                problem = Optional.ofNullable(KafkaCalls.explain(kafka, e).getMessage());
                LOG.warn("The solver will join its group again: {}", problem.orElse(""));
            }
        } while (!stoppedWithin(2));
        problem = Optional.of("The solver has stopped");
    }

    private boolean stoppedWithin(int seconds) {
        try {
            return stopping.await(seconds, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
