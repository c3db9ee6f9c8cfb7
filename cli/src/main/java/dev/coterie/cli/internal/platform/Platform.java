package dev.coterie.cli.internal.platform;

import dev.coterie.api.internal.ApiService;
import dev.coterie.api.internal.http.HttpServer;
import dev.coterie.api.internal.http.Route;
import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.cli.internal.monitor.PipelineMonitor;
import dev.coterie.ingest.internal.IngestService;
import dev.coterie.protocol.internal.Service;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.worker.internal.WorkerService;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.ClassLoaderMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A set of roles in this process, with their HTTP server, their metrics and, if asked for, a broker. */
public final class Platform implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Platform.class);
    private static final long CHECK_MILLIS = 100;
    private static final Duration UNREADY_REMINDER = Duration.ofMinutes(1);

    /** Closed in the reverse of the order of starting. */
    private final Deque<AutoCloseable> parts;

    private final List<Service> services = new ArrayList<>();
    private final KafkaSettings kafka;
    private final TopicLayout layout;
    private final String url;
    private long quietSince = System.nanoTime();

    private Platform(PlatformSettings settings, Deque<AutoCloseable> parts) {
        this.parts = parts;
        DataDirectory data = own(DataDirectory.open(settings.dataDirectory()));
        BrokerSettings broker = embeddedBroker(settings, data);
        KafkaSettings given = settings.kafka();
        kafka = broker == null
                ? given
                : new KafkaSettings(broker.bootstrapServers(), given.prefix(), given.clientProperties());

        PrometheusMeterRegistry registry = registry();
        List<Route> routes = createServices(settings, data, registry);
        // The server is first, so that a port in use is reported at once and probes are answered during the start.
        HttpServer server = own(new HttpServer(settings.http(), registry, services, routes));
        server.start();
        String host = settings.http().host();
        url = "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port();

        if (broker != null) {
            own(EmbeddedBroker.start(broker));
        }
        layout = TopicLayout.ensure(kafka, settings.partitions(), settings.replicationFactor());
        services.forEach(service -> own(service).start());
    }

    /** Starts everything or, after stopping what it had started, throws an exception with a one-line message. */
    public static Platform start(PlatformSettings settings) {
        Deque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            return new Platform(settings, parts);
        } catch (RuntimeException e) {
            closeAll(parts);
            throw e;
        }
    }

    public KafkaSettings kafka() {
        return kafka;
    }

    public TopicLayout layout() {
        return layout;
    }

    /** The HTTP server's address, with no slash at the end. */
    public String url() {
        return url;
    }

    /** Waits until every role is ready, and returns false if {@code stop} comes true first. */
    public boolean awaitReady(BooleanSupplier stop) throws InterruptedException {
        watch(() -> stop.getAsBoolean() || whyNotReady().isEmpty());
        return !stop.getAsBoolean();
    }

    /**
     * Waits until {@code done} comes true.
     *
     * @throws IllegalStateException if a role fails for good
     */
    public void watch(BooleanSupplier done) throws InterruptedException {
        while (!done.getAsBoolean()) {
            for (Service service : services) {
                if (!service.live()) {
                    throw new IllegalStateException(service.whyNotReady().orElse("A role has stopped: see the log"));
                }
            }
            logLongUnreadiness();
            Thread.sleep(CHECK_MILLIS);
        }
    }

    private Optional<String> whyNotReady() {
        return services.stream()
                .flatMap(service -> service.whyNotReady().stream())
                .findFirst();
    }

    private void logLongUnreadiness() {
        Optional<String> reason = whyNotReady();
        boolean due = System.nanoTime() - quietSince > UNREADY_REMINDER.toNanos();
        if (reason.isPresent() && due) {
            LOG.warn("Still not ready: {}", reason.get());
        }
        if (reason.isEmpty() || due) {
            quietSince = System.nanoTime();
        }
    }

    @Override
    public void close() {
        closeAll(parts);
    }

    private static @Nullable BrokerSettings embeddedBroker(PlatformSettings settings, DataDirectory data) {
        Integer port = settings.embeddedPort();
        if (port == null) {
            return null;
        }
        BrokerSettings broker =
                HeapDivision.ofThisProcess(settings.roles().size()).fit(BrokerSettings.single(data.kafka(), port));
        return settings.dataDirectory() == null ? broker.withoutFsync() : broker;
    }

    /** Returns the routes to serve beside health and metrics. */
    private List<Route> createServices(PlatformSettings settings, DataDirectory data, MeterRegistry registry) {
        services.add(new PipelineMonitor(kafka, registry));
        Gauge.builder("coterie.ready", () -> whyNotReady().isEmpty() ? 1 : 0)
                .description("1 while /health/ready answers 200")
                .register(registry);
        if (settings.roles().contains(Role.INGEST)) {
            services.add(new IngestService(kafka, settings.ingest().withStateDirectory(data.ingest()), registry));
        }
        if (settings.roles().contains(Role.SOLVER)) {
            services.add(new WorkerService(kafka, settings.worker(), registry));
        }
        if (!settings.roles().contains(Role.API)) {
            return List.of();
        }
        ApiService api = new ApiService(kafka, settings.api(), registry);
        services.add(api);
        return api.routes();
    }

    private PrometheusMeterRegistry registry() {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        parts.push(registry::close);
        List.of(
                        own(new JvmGcMetrics()),
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ClassLoaderMetrics(),
                        new ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
        return registry;
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    private static void closeAll(Deque<AutoCloseable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the platform did not stop cleanly", e);
            }
        }
    }
}
