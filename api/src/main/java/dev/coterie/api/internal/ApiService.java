package dev.coterie.api.internal;

import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.Route;
import dev.coterie.api.internal.loop.RetryLoop;
import dev.coterie.api.internal.mirror.GraphMirror;
import dev.coterie.api.internal.publish.Publisher;
import dev.coterie.api.internal.routes.ApiRoutes;
import dev.coterie.api.internal.routes.ObservationSender;
import dev.coterie.api.internal.routes.RouteServices;
import dev.coterie.protocol.internal.Service;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The api role: a publisher and a mirror, which share nothing, and the routes to give to an HTTP server. */
public final class ApiService implements Service {
    private static final String NOT_RUNNING = "The api role is not running: try again shortly";
    /** A publisher's steps may fail while it takes over from another, which is no reason to stop serving. */
    private static final Duration HANDOVER = Duration.ofSeconds(45);

    private record Running(RetryLoop publisher, RetryLoop mirror, RouteServices backend) {}

    private final KafkaSettings kafka;
    private final ApiSettings settings;
    private final MeterRegistry registry;
    private volatile @Nullable Running running;

    public ApiService(KafkaSettings kafka, ApiSettings settings, MeterRegistry registry) {
        this.kafka = kafka;
        this.settings = settings;
        this.registry = registry;
    }

    /** The routes may be served before the start; those that need Kafka answer 503 until then. */
    public List<Route> routes() {
        return ApiRoutes.all(this::backend, settings.maxRequestBytes(), settings.maxUploadBytes());
    }

    @Override
    public synchronized void start() {
        TopicLayout layout = TopicLayout.ensure(kafka);
        GraphMirror mirror = new GraphMirror(kafka, layout, InstantSource.system(), registry);
        RetryLoop mirrorLoop = new RetryLoop("mirror", kafka, mirror);
        RetryLoop publisherLoop = new RetryLoop("publisher", kafka, new Publisher(kafka, layout, registry));
        ObservationSender sender = new ObservationSender(kafka, layout, mirrorLoop::problem, registry);
        running = new Running(publisherLoop, mirrorLoop, new RouteServices(kafka, layout, mirror, sender));
        mirrorLoop.start();
        publisherLoop.start();
    }

    @Override
    public boolean live() {
        Running now = running;
        return now == null || (now.publisher().live() && now.mirror().live());
    }

    @Override
    public Optional<String> whyNotReady() {
        Running now = running;
        if (now == null) {
            return Optional.of(NOT_RUNNING);
        }
        Optional<String> problem =
                now.mirror().problem().or(() -> now.publisher().problemLasting(HANDOVER));
        return problem.isEmpty() && now.backend().mirror().graphs().isEmpty()
                ? Optional.of(RouteServices.LOADING)
                : problem;
    }

    @Override
    public synchronized void close() {
        Running now = running;
        running = null;
        if (now != null) {
            now.backend().sender().close();
            now.publisher().close();
            now.mirror().close();
        }
    }

    private RouteServices backend() {
        Running now = running;
        if (now == null) {
            throw Problem.unavailable(NOT_RUNNING);
        }
        return now.backend();
    }
}
