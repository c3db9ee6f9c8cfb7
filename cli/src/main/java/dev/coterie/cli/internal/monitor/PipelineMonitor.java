package dev.coterie.cli.internal.monitor;

import dev.coterie.protocol.internal.Service;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.KafkaSetupException;
import dev.coterie.protocol.internal.kafka.LostTopicException;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at Kafka every few seconds, in every process. It stops the process if a topic is lost. */
public final class PipelineMonitor implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineMonitor.class);
    private static final Duration PERIOD = Duration.ofSeconds(2);

    private final KafkaSettings kafka;
    private final TransactionWatch transactions;
    private final StallWatch stalls;
    private final Standstills stableOffsets = new Standstills();
    private @Nullable Thread thread;
    private volatile @Nullable String failure;

    public PipelineMonitor(KafkaSettings kafka, MeterRegistry registry) {
        this.kafka = kafka;
        transactions = new TransactionWatch(registry);
        stalls = new StallWatch(registry);
    }

    /** Repairs what hangs before it returns, so start it ahead of the roles. */
    @Override
    public synchronized void start() {
        TopicLayout layout = TopicLayout.ensure(kafka);
        TopicAdmin topics = new TopicAdmin(kafka.admin(), kafka);
        TransactionInspector inspector = new TransactionInspector(topics);
        try {
            transactions.repairAtStart(inspector);
        } catch (KafkaException e) {
            LOG.warn("The search for hung transactions will be repeated. {}", explain(e));
        }
        thread = new Thread(() -> run(layout, topics, inspector), "coterie-monitor");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((unused, thrown) -> {
            LOG.error("The monitor has stopped", thrown);
            failure = "The monitor has stopped: the log has the cause";
        });
        thread.start();
    }

    @Override
    public boolean live() {
        return failure == null;
    }

    @Override
    public Optional<String> whyNotReady() {
        return Optional.ofNullable(failure).or(transactions::whyNotReady);
    }

    @Override
    public synchronized void close() {
        if (thread != null) {
            thread.interrupt();
        }
    }

    private void run(TopicLayout layout, TopicAdmin topics, TransactionInspector inspector) {
        String lastProblem = "";
        try (OffsetSampler sampler = new OffsetSampler(topics)) {
            while (!Thread.currentThread().isInterrupted()) {
                try {
                    check(layout, topics, inspector, sampler);
                    lastProblem = "";
                } catch (InterruptException closing) {
                    throw closing;
                } catch (KafkaException | KafkaSetupException e) {
                    if (!explain(e).equals(lastProblem)) {
                        LOG.warn("The monitor will try again. {}", explain(e));
                    }
                    lastProblem = explain(e);
                }
                KafkaCalls.pause(PERIOD);
            }
        } catch (LostTopicException e) {
            LOG.error("{}", e.getMessage());
            failure = e.getMessage();
        } catch (InterruptException closing) {
            LOG.debug("The monitor is closed");
        } finally {
            boolean unused = Thread.interrupted();
            topics.admin().close(Duration.ZERO);
        }
    }

    private void check(TopicLayout layout, TopicAdmin topics, TransactionInspector inspector, OffsetSampler sampler) {
        Map<Topic, TopicDescription> described = layout.verify(topics);
        if (described.size() < Topic.values().length) {
            LOG.warn("{} or {} was deleted, and is made anew", kafka.topic(Topic.REJECTED), kafka.topic(Topic.LAYOUT));
            TopicLayout.ensure(kafka);
        }
        long now = System.nanoTime();
        OffsetSampler.Sample sample = sampler.take(described, inspector.offsetPartitions());
        stalls.check(sample.stages(), now);
        transactions.check(inspector, stableOffsets.update(sample.stable(), sample.ends(), now), now);
    }

    private String explain(RuntimeException problem) {
        return String.valueOf(
                (problem instanceof KafkaException e ? KafkaCalls.explain(kafka, e) : problem).getMessage());
    }
}
