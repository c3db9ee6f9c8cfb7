package dev.coterie.api.internal;

import static dev.coterie.testkit.internal.TestKafka.eventually;

import dev.coterie.api.internal.http.HttpServer;
import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;

/** A ready api role behind its HTTP server. */
final class Instance implements AutoCloseable {
    static final int MAX_BYTES = 100_000;

    final Client client;
    final HttpServer server;
    private final ApiService api;

    Instance(KafkaSettings kafka) {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        api = new ApiService(kafka, new ApiSettings(MAX_BYTES, MAX_BYTES), registry);
        server = new HttpServer(HttpSettings.loopback(0), registry, List.of(api), api.routes());
        server.start();
        api.start();
        client = new Client(server.port());
        eventually().until(() -> client.get("/health/ready").status() == 200);
    }

    /** Waits for the version, and for the pairs that were written before it. */
    void awaitVersion(String graph, long version) {
        eventually()
                .until(() ->
                        client.get("/v1/graphs/" + graph).json().path("version").asLong() == version);
        long arrived = System.currentTimeMillis();
        eventually().until(() -> {
            long asked = System.currentTimeMillis();
            return asked - client.json("/v1/graphs/" + graph).get("staleMillis").asLong() > arrived;
        });
    }

    @Override
    public void close() {
        server.close();
        api.close();
    }
}
