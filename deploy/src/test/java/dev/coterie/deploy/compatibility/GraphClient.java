package dev.coterie.deploy.compatibility;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.deploy.Http;
import dev.coterie.deploy.Server;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One graph over HTTP, for ids without commas, quotes or spaces. */
record GraphClient(Server server, String name) {
    static final ObjectMapper JSON = new ObjectMapper();

    static String escape(String id) {
        return URLEncoder.encode(id, UTF_8);
    }

    String path(String rest) {
        return "/v1/graphs/" + name + rest;
    }

    Http get(String rest) {
        return Http.get(server.port(), path(rest));
    }

    JsonNode json(String rest) throws IOException {
        Http answer = get(rest);
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return JSON.readTree(answer.body());
    }

    /** Sends JSON Lines. */
    void observe(String observations) {
        write("POST", "/observations", observations);
    }

    void write(String method, String rest, String body) {
        Http answer = Http.send(method, server.port(), path(rest), body);
        assertThat(answer.status()).as(answer.body()).isEqualTo(202);
    }

    /** Each item's cluster. Empty for a graph that is not there. */
    Map<String, String> assignments() {
        Http table = get("/clusters.csv");
        Map<String, String> assignments = new HashMap<>();
        if (table.status() != 404) {
            assertThat(table.status()).as(table.body()).isEqualTo(200);
            table.body().lines().skip(1).map(row -> row.split(",", -1)).forEach(row -> assignments.put(row[0], row[1]));
        }
        return assignments;
    }

    /** Waits until the graph is exactly these clusters, each given as its items with spaces between, and is proven. */
    void awaitClusters(String... clusters) {
        Set<Set<String>> expected =
                Stream.of(clusters).map(items -> Set.of(items.split(" "))).collect(Collectors.toSet());
        eventually().untilAsserted(() -> {
            Map<String, String> assignments = assignments();
            assertThat(assignments.keySet().stream()
                            .collect(Collectors.groupingBy(assignments::get, Collectors.toSet()))
                            .values())
                    .as("clusters of " + name)
                    .containsExactlyInAnyOrderElementsOf(expected);
            if (!expected.isEmpty()) {
                JsonNode summary = json("");
                assertThat(summary.get("newerEvidence").asBoolean()).isFalse();
                assertThat(summary.get("status").asText()).isEqualTo("optimal");
            }
        });
    }
}
