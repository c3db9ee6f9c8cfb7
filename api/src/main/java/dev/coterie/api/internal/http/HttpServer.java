package dev.coterie.api.internal.http;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;

import dev.coterie.protocol.internal.Service;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinBindException;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.handler.QoSHandler;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A process's one HTTP server. It always serves health and metrics, and also the routes that it is given. */
public final class HttpServer implements AutoCloseable {
    /** Room for two ids and a cursor of the greatest length, percent-encoded. */
    static final int MAX_HEADER_BYTES = 32 * 1024;

    private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);
    private static final String ROUTE = "coterie.route";
    /** Half of Jetty's threads. A client that is slow to take its answer keeps one, and writes and probes need some. */
    private static final int READS_AT_ONCE = 125;

    private static final Duration READ_WAIT = Duration.ofSeconds(10);
    /** The disk space for bodies, as a multiple of the largest that a route takes. */
    private static final int SPOOLED_BODIES = 8;

    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
                    + " font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final Duration[] BUCKETS = {
        Duration.ofMillis(5), Duration.ofMillis(25), Duration.ofMillis(100),
        Duration.ofMillis(500), Duration.ofSeconds(2), Duration.ofSeconds(10)
    };

    private final HttpSettings settings;
    private final PrometheusMeterRegistry registry;
    private final List<Route> routes;
    private final Javalin javalin;

    /** The process is live, or ready, when all of its {@code services} are. */
    public HttpServer(
            HttpSettings settings,
            PrometheusMeterRegistry registry,
            List<? extends Service> services,
            List<Route> routes) {
        this.settings = settings;
        this.registry = registry;
        this.routes = new ArrayList<>(new HealthRoutes(services, registry).routes());
        this.routes.addAll(routes);
        this.javalin = Javalin.create(config -> {
            configureJetty(config);
            configureRoutes(config);
        });
    }

    public void start() {
        try {
            javalin.start(settings.host(), settings.port());
        } catch (JavalinBindException e) {
            throw new IllegalStateException(
                    "Cannot listen on " + settings.host() + ":" + settings.port()
                            + ": stop what is using the port, or choose another with --port",
                    e);
        }
    }

    /** The port that the server listens on, once started. */
    public int port() {
        return javalin.port();
    }

    public List<Route> routes() {
        return List.copyOf(routes);
    }

    @Override
    public void close() {
        javalin.stop();
    }

    private static void configureJetty(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.jetty.modifyServer(server -> {
            server.setErrorHandler(new JettyProblems());
            server.setHandler(readLimit());
        });
        // Ids may hold any character. Paths are matched undecoded, and none of them is ever resolved to a file.
        config.jetty.modifyHttpConfiguration(http -> {
            http.setUriCompliance(UriCompliance.UNSAFE);
            http.setRequestHeaderSize(MAX_HEADER_BYTES);
            http.setSendServerVersion(false);
        });
        config.jetty.modifyServletContextHandler(
                handler -> handler.getServletHandler().setDecodeAmbiguousURIs(true));
    }

    /** Reads beyond the limit wait without a thread. */
    private static QoSHandler readLimit() {
        QoSHandler limit = new QoSHandler();
        limit.setMaxRequestCount(READS_AT_ONCE);
        limit.setMaxSuspend(READ_WAIT);
        limit.includeMethod("GET", "HEAD");
        limit.exclude(request -> {
            String path = String.valueOf(request.getHttpURI().getPath());
            return path.startsWith("/health/") || path.equals("/metrics");
        });
        return limit;
    }

    private void configureRoutes(JavalinConfig config) {
        AccessControl guard = new AccessControl(settings);
        int largestBody = routes.stream()
                .mapToInt(route -> route.input().maxBodyBytes())
                .max()
                .orElse(0);
        BodySpool spool = new BodySpool((long) SPOOLED_BODIES * largestBody);
        config.routes.before(context -> context.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "no-referrer")
                .header("Cache-Control", "no-store"));
        config.routes.before(HttpServer::refuseAmbiguous);
        for (Route route : routes) {
            Handler guarded = context -> {
                context.attribute(ROUTE, route);
                guard.check(context, route.access());
                if (route.access() == Route.Access.WRITE) {
                    BodyReceiver.receive(context, route, spool);
                } else {
                    route.handler().handle(context);
                }
            };
            config.routes.addHttpHandler(route.method(), route.path(), guarded);
            if (route.method().equals(HandlerType.GET)) {
                config.routes.addHttpHandler(HandlerType.HEAD, route.path(), guarded);
            }
        }
        config.routes.exception(Problem.class, HttpServer::refuse);
        config.routes.exception(HttpResponseException.class, (e, context) -> refuse(unrouted(e, context), context));
        config.routes.exception(Exception.class, (e, context) -> {
            LOG.error("A request to {} failed", routeName(context), e);
            refuse(new Problem(500, "The server failed on this request: its log has the cause"), context);
        });
        config.requestLogger.http(this::measure);
    }

    /** Javalin would route by the override header, and put U+FFFD in an id for bytes that are not UTF-8. */
    private static void refuseAmbiguous(Context context) {
        String override = context.header(Header.X_HTTP_METHOD_OVERRIDE);
        String method = context.req().getMethod();
        if (override != null && !override.equals(method)) {
            throw Problem.badRequest("The method is " + method + " but " + Header.X_HTTP_METHOD_OVERRIDE + " says "
                    + quote(override) + ": leave the header out, and use the method that you mean");
        }
        PercentEncoding.decode(context.path());
    }

    private static Problem unrouted(HttpResponseException e, Context context) {
        if (e.getStatus() == 405) {
            context.header("Allow", String.join(", ", e.getDetails().values()));
        }
        return new Problem(
                e.getStatus(),
                "There is no " + context.method().name() + " " + context.path()
                        + " here: the api role lists its routes at /openapi.json");
    }

    private static void refuse(Problem problem, Context context) {
        if (problem.status() == 503) {
            context.header("Retry-After", "1");
        }
        if (BodyReceiver.leftUnread(context)) {
            context.header(Header.CONNECTION, "close");
        }
        context.status(problem.status()).contentType(Problem.CONTENT_TYPE).result(Json.bytes(problem.document()));
    }

    /** Labels come from the table of routes, never from the request, so their number is bounded. */
    private void measure(Context context, Float millis) {
        Route route = context.attribute(ROUTE);
        Timer.builder("coterie.http.requests")
                .description("Time to answer HTTP requests")
                .tag("method", route == null ? "none" : route.method().name())
                .tag("route", routeName(context))
                .tag("status", Integer.toString(context.statusCode()))
                .serviceLevelObjectives(BUCKETS)
                .register(registry)
                .record(Duration.ofNanos((long) (millis * 1e6)));
    }

    private static String routeName(Context context) {
        Route route = context.attribute(ROUTE);
        return route == null ? "none" : route.path();
    }
}
