package dev.coterie.api.internal.http;

import dev.coterie.api.internal.http.Route.Access;
import dev.coterie.protocol.internal.Service;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;

/** The routes that every role has. */
record HealthRoutes(List<? extends Service> services, PrometheusMeterRegistry registry) {
    List<Route> routes() {
        return List.of(
                new Route(HandlerType.GET, "/health/live", Access.PROBE, this::live),
                new Route(HandlerType.GET, "/health/ready", Access.PROBE, this::ready),
                Route.read("/metrics", this::metrics));
    }

    private void live(Context context) {
        if (!services.stream().allMatch(Service::live)) {
            throw Problem.unavailable("A role has failed for good: read the log, and restart the process");
        }
        Json.send(context, Json.object().put("status", "live"));
    }

    private void ready(Context context) {
        List<String> reasons = services.stream()
                .flatMap(service -> service.whyNotReady().stream())
                .distinct()
                .toList();
        if (!reasons.isEmpty()) {
            throw Problem.unavailable(String.join("; ", reasons));
        }
        Json.send(context, Json.object().put("status", "ready"));
    }

    private void metrics(Context context) {
        context.contentType("text/plain; version=0.0.4; charset=utf-8").result(registry.scrape());
    }
}
