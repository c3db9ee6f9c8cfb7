package dev.coterie.worker.internal;

import dev.coterie.protocol.internal.Service;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.worker.internal.kafka.PollLoop;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.schedule.WorkerThreads;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The solver role. Instances with the same topic prefix share the graphs through a consumer group. */
public final class WorkerService implements Service {
    private final KafkaSettings kafka;
    private final WorkerSettings settings;
    private final WorkerMetrics metrics;
    private final WorkerThreads threads;
    private volatile @Nullable PollLoop loop;

    public WorkerService(KafkaSettings kafka, WorkerSettings settings, MeterRegistry registry) {
        this.kafka = kafka;
        this.settings = settings;
        this.metrics = new WorkerMetrics(registry);
        this.threads = new WorkerThreads(settings.threads());
    }

    @Override
    public void start() {
        TopicLayout layout = TopicLayout.ensure(kafka);
        PollLoop starting = new PollLoop(
                kafka,
                layout,
                settings.context(threads.rounds(), threads::of, threads.learning(), metrics),
                settings.graphBytes(),
                metrics);
        loop = starting;
        starting.start();
    }

    @Override
    public boolean live() {
        PollLoop running = loop;
        return running == null || running.live();
    }

    @Override
    public Optional<String> whyNotReady() {
        PollLoop running = loop;
        return running == null ? Optional.of("The solver has not started") : running.whyNotReady();
    }

    @Override
    public void close() {
        PollLoop running = loop;
        if (running != null) {
            running.close();
        }
        threads.close();
    }
}
