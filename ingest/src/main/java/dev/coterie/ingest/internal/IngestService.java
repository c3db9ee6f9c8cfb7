package dev.coterie.ingest.internal;

import dev.coterie.ingest.internal.topology.IngestMetrics;
import dev.coterie.ingest.internal.topology.IngestTopology;
import dev.coterie.protocol.internal.Service;
import dev.coterie.protocol.internal.binary.UnreadableRecordException;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaProbe;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicConfigs;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The ingest role. A stream thread that fails, as it does when Kafka stays away for long, is replaced, and the new one
 * resumes from the last commit. Only a failure that would recur stops the service.
 */
public final class IngestService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(IngestService.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(15);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final KafkaSettings kafka;
    private final IngestSettings settings;
    private final MeterRegistry registry;
    private final Counter restarts;
    private final LostInput lostInput;
    private volatile @Nullable Running running;
    private volatile @Nullable String failure;

    private record Running(KafkaStreams streams, KafkaStreamsMetrics clientMetrics, KafkaProbe probe) {}

    public IngestService(KafkaSettings kafka, IngestSettings settings, MeterRegistry registry) {
        this.kafka = kafka;
        this.settings = settings;
        this.registry = registry;
        lostInput = new LostInput(kafka, registry);
        restarts = Counter.builder("coterie.ingest.restarts")
                .description("Stream threads replaced after a failure")
                .register(registry);
        Gauge.builder("coterie.ingest.lag.records", () -> lag(kafka.topic(Topic.OBSERVATIONS)))
                .description("Records of this instance's partitions of observations that it has yet to read")
                .register(registry);
        Gauge.builder("coterie.ingest.lag.batches", () -> lag(kafka.topic(Topic.REPARTITION)))
                .description("Batches of valid observations, from any instance, that this one has yet to apply")
                .register(registry);
    }

    @Override
    public synchronized void start() {
        TopicLayout layout = TopicLayout.ensure(kafka);
        Topology topology = topology(layout);
        KafkaStreams streams = new KafkaStreams(
                topology,
                StreamsProperties.of(kafka, settings, layout.replicationFactor()),
                new StreamsClients(lostInput));
        streams.setUncaughtExceptionHandler(this::onFailure);
        KafkaStreamsMetrics clientMetrics = new KafkaStreamsMetrics(streams);
        running = new Running(streams, clientMetrics, new KafkaProbe(kafka));
        streams.start();
        clientMetrics.bindTo(registry);
    }

    @Override
    public boolean live() {
        Running now = running;
        return failure == null && (now == null || !now.streams().state().hasStartedOrFinishedShuttingDown());
    }

    @Override
    public Optional<String> whyNotReady() {
        Running now = running;
        if (failure != null) {
            return Optional.of("Ingest has failed: " + failure);
        } else if (now == null) {
            return Optional.of("Ingest is not running");
        } else if (now.probe().problem().isPresent() || now.streams().state() == KafkaStreams.State.RUNNING) {
            return now.probe().problem();
        }
        return Optional.of("Ingest is joining its group or restoring its votes");
    }

    @Override
    public synchronized void close() {
        Running now = running;
        running = null;
        if (now != null) {
            // Without Kafka there is no last commit to wait for. Nothing is lost either way.
            Duration patience = now.probe().problem().isEmpty() ? CLOSE_TIMEOUT : Duration.ZERO;
            now.probe().close();
            now.clientMetrics().close();
            now.streams()
                    .close(CloseOptions.timeout(patience)
                            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
    }

    private Topology topology(TopicLayout layout) {
        try (Admin admin = kafka.admin()) {
            return IngestTopology.build(
                    kafka,
                    layout.partitions(Topic.PAIRS),
                    TopicConfigs.maxRejectedBytes(admin, kafka),
                    settings.limits(),
                    new IngestMetrics(registry));
        } catch (KafkaException e) {
            throw KafkaCalls.explain(kafka, e);
        }
    }

    private StreamThreadExceptionResponse onFailure(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof UnreadableRecordException || cause instanceof Error) {
            failure = cause instanceof OutOfMemoryError
                    ? "it ran out of memory: give it a larger heap with COTERIE_OPTS=-Xmx…, and nothing is lost"
                    : String.valueOf(cause.getMessage());
            LOG.error("Ingest has failed: {}", failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("Ingest resumes from its last commit after: {}", cause.toString());
        LOG.debug("The stream thread failed", thrown);
        restarts.increment();
        try {
            do {
                Thread.sleep(RETRY_PAUSE.toMillis());
            } while (running != null && !canMakeClients());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    /**
     * Streams tries only once to make the new thread, and then runs on without it. Making a client fails while the
     * broker's name does not resolve, as with a stopped container.
     */
    private boolean canMakeClients() {
        try {
            kafka.admin().close(Duration.ZERO);
            return true;
        } catch (KafkaException e) {
            return false;
        }
    }

    private double lag(String name) {
        Running now = running;
        if (now == null) {
            return Double.NaN;
        }
        // By partition, since the consumer reports a topic with dots in its name under two spellings.
        Map<String, Double> lags = new HashMap<>();
        String topic = name.replace('.', '_');
        for (Metric metric : now.streams().metrics().values()) {
            Map<String, String> tags = metric.metricName().tags();
            if (metric.metricName().name().equals("records-lag")
                    && tags.getOrDefault("topic", "").replace('.', '_').equals(topic)
                    && metric.metricValue() instanceof Double lag) {
                lags.put(tags.getOrDefault("partition", ""), lag);
            }
        }
        return lags.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
