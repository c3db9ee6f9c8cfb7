package dev.coterie.api.internal.http;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.api.internal.Client;
import dev.coterie.api.internal.RawRequest;
import dev.coterie.protocol.internal.Service;
import io.javalin.http.HandlerType;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpServerTest {
    private static final String GRAPH = "/v1/graphs/g";
    private static final HttpSettings TOKENS =
            new HttpSettings("127.0.0.1", 0, "write-secret", "read-secret", false, Set.of());

    private final Role role = new Role();
    private final Semaphore stuck = new Semaphore(0);
    private HttpServer server;

    @AfterEach
    void stop() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void healthFollowsTheRoles() {
        Client client = start(TOKENS);
        assertThat(client.get("/health/ready").status()).isEqualTo(200);

        role.problem = Optional.of("Kafka is away");
        assertThat(client.get("/health/ready").problem(503)).isEqualTo("Kafka is away");
        assertThat(client.get("/health/live").status()).isEqualTo(200);

        role.live = false;
        assertThat(client.get("/health/live").problem(503)).contains("restart");
    }

    @Test
    void listeningBeyondLoopbackNeedsATokenOrAnOptOut() {
        assertThatThrownBy(() -> new HttpSettings("0.0.0.0", 0, null, null, false, Set.of()))
                .hasMessageContaining("COTERIE_TOKEN");
        assertThatThrownBy(() -> new HttpSettings("", 0, null, null, false, Set.of()))
                .hasMessageContaining("COTERIE_TOKEN");
        assertThatThrownBy(() -> new HttpSettings("0.0.0.0", 0, "", null, false, Set.of()))
                .hasMessageContaining("empty");
        assertThat(new HttpSettings("0.0.0.0", 0, null, null, true, Set.of()).requiresToken())
                .isFalse();
        assertThat(new HttpSettings("0.0.0.0", 0, "secret", null, false, Set.of()).toString())
                .doesNotContain("secret");
    }

    @Test
    void theReadTokenReadsAndOnlyTheOtherWrites() {
        Client client = start(TOKENS);

        assertThat(client.get("/metrics").header("WWW-Authenticate")).startsWith("Bearer");
        assertThat(client.get("/metrics", "Authorization", "Bearer write-secre").problem(401))
                .doesNotContain("secre");
        assertThat(client.send("DELETE", GRAPH, "", "Authorization", "Bearer read-secret")
                        .problem(403))
                .contains("only read");
        assertThat(client.send("DELETE", GRAPH, "", "Authorization", "bearer write-secret")
                        .status())
                .isEqualTo(202);
        assertThat(client.get("/metrics", "Authorization", "Bearer read-secret")
                        .response()
                        .body())
                .contains(
                        "coterie_http_requests_seconds_count{method=\"DELETE\",route=\"/v1/graphs/{graph}\",status=\"403\"}")
                .doesNotContain("secret");
    }

    @Test
    void noHeaderChangesTheMethod() {
        Client client = start(TOKENS);

        for (String token : List.of("Bearer write-secret", "Bearer read-secret")) {
            for (String change : List.of("GET DELETE", "POST DELETE", "DELETE GET", "GET delete")) {
                String[] methods = change.split(" ", 2);
                assertThat(client.send(
                                        methods[0],
                                        GRAPH,
                                        "",
                                        "Authorization",
                                        token,
                                        "X-HTTP-Method-Override",
                                        methods[1])
                                .problem(400))
                        .contains("X-HTTP-Method-Override");
            }
        }
    }

    @Test
    void moreStuckReadsThanThreadsLeaveWritesAndProbesAnswering() throws IOException {
        Client client = start(HttpSettings.loopback(0));
        List<RawRequest> reads = new ArrayList<>();
        try {
            while (reads.size() < 300) {
                reads.add(new RawRequest(server.port(), "GET /stuck"));
            }
            eventually().until(() -> stuck.getQueueLength() >= 100);

            assertThat(client.send("DELETE", GRAPH, "").status()).isEqualTo(202);
            assertThat(client.get("/health/live").status()).isEqualTo(200);
        } finally {
            stuck.release(reads.size());
            reads.forEach(RawRequest::close);
        }
    }

    @Test
    void callersCanAskWhetherTheyMayWrite() {
        Client client = start(TOKENS);

        assertThat(client.get("/v1/access", "Authorization", "Bearer read-secret")
                        .response()
                        .body())
                .isEqualToIgnoringNewLines("{\"write\":false}");
        assertThat(client.get("/v1/access", "Authorization", "Bearer write-secret")
                        .response()
                        .body())
                .isEqualToIgnoringNewLines("{\"write\":true}");
    }

    @Test
    void aPageOnAnotherOriginCanNeitherReadNorWrite() {
        Client client = start(HttpSettings.loopback(0));
        String own = "http://127.0.0.1:" + server.port();

        for (String origin : List.of("https://example.org", "null", "http://127.0.0.1:1", own + ".example.org")) {
            assertThat(client.send("DELETE", GRAPH, "", "Origin", origin).problem(403))
                    .contains("origin");
            assertThat(client.get("/metrics", "Origin", origin).header("Access-Control-Allow-Origin"))
                    .isEmpty();
        }
        assertThat(client.get("/metrics", "Sec-Fetch-Site", "same-site").status())
                .isEqualTo(403);
        assertThat(client.get("/metrics", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "navigate")
                        .status())
                .isEqualTo(200);
        assertThat(client.send("DELETE", GRAPH, "", "Sec-Fetch-Site", "cross-site", "Sec-Fetch-Mode", "navigate")
                        .status())
                .isEqualTo(403);
        assertThat(client.send("DELETE", GRAPH, "", "Origin", own).status()).isEqualTo(202);
        assertThat(client.get("/metrics").header("Content-Security-Policy")).startsWith("default-src 'none'");
    }

    @Test
    void withoutATokenOnlyTrustedHostNamesAreServed() throws IOException {
        start(new HttpSettings("127.0.0.1", 0, null, null, false, Set.of("Coterie.example.org")));

        for (String host : List.of("localhost:80", "[::1]:80", "api", "coterie.example.org:443")) {
            assertThat(raw("/metrics", host)).startsWith("HTTP/1.1 200");
        }
        for (String host : List.of("example.org", "127.0.0.1.example.org:80", "localhost.example.org")) {
            assertThat(raw("/metrics", host)).startsWith("HTTP/1.1 403").contains("--allowed-hosts");
        }
    }

    @Test
    void everyErrorIsAProblemDocument() throws IOException {
        Client client = start(HttpSettings.loopback(0));

        assertThat(client.get("/nowhere").problem(404)).contains("/openapi.json");
        Client.Reply wrongMethod = client.send("PUT", "/metrics", "");
        assertThat(wrongMethod.problem(405)).contains("PUT");
        assertThat(wrongMethod.header("Allow")).contains("GET");
        assertThat(client.get(GRAPH).problem(500)).doesNotContain("internals");
        assertThat(client.get("/" + "x".repeat(40_000)).problem(414)).contains("bytes");
        assertThat(raw("/50%", "localhost")).startsWith("HTTP/1.1 400").contains("application/problem+json");
    }

    @Test
    void aPortInUseIsReportedWithTheRemedy() {
        start(HttpSettings.loopback(0));
        HttpServer second = new HttpServer(HttpSettings.loopback(server.port()), registry(), List.of(), List.of());

        assertThatThrownBy(second::start).hasMessageContaining("--port");
    }

    private Client start(HttpSettings settings) {
        Route delete = Route.write(
                HandlerType.DELETE,
                "/v1/graphs/{graph}",
                new Route.Input(List.of(), List.of(), 0),
                context -> Json.send(
                        context.status(202), Json.object().put("graph", "g").put("accepted", 1)));
        Route broken = Route.read("/v1/graphs/{graph}", context -> {
            throw new IllegalStateException("internals, thrown on purpose");
        });
        server = new HttpServer(
                settings,
                registry(),
                List.of(role),
                List.of(AccessRoute.route(), delete, broken, Route.read("/stuck", context -> stuck.acquire())));
        server.start();
        return new Client(server.port());
    }

    private static PrometheusMeterRegistry registry() {
        return new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    }

    /** Java's client will not set Host, or send a malformed address. */
    private String raw(String path, String host) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            String request = "GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static final class Role implements Service {
        volatile boolean live = true;
        volatile Optional<String> problem = Optional.empty();

        @Override
        public void start() {}

        @Override
        public boolean live() {
            return live;
        }

        @Override
        public Optional<String> whyNotReady() {
            return problem;
        }

        @Override
        public void close() {}
    }
}
