package dev.coterie.cli.internal.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.formats.internal.clusters.ClustersReader;
import dev.coterie.formats.internal.text.InputSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;

/** Reads the current version of a graph from the public HTTP routes. */
final class VersionFetcher {
    private static final int OK = 200;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final ObjectMapper json = new ObjectMapper();
    private final String url;

    VersionFetcher(String url) {
        this.url = url;
    }

    /** Empty if there is no version yet, or a new one came between the two requests. */
    Optional<ScoredVersion> fetch(String graph, Evidence sent) {
        try {
            HttpResponse<byte[]> head = get(graph);
            HttpResponse<byte[]> table = get(graph + "/clusters.csv");
            if (head.statusCode() != OK || table.statusCode() != OK) {
                return Optional.empty();
            }
            JsonNode summary = json.readTree(head.body());
            if (!summary.path("version").equals(json.readTree(get(graph).body()).path("version"))) {
                return Optional.empty();
            }
            InputSource source = InputSource.stream(new ByteArrayInputStream(table.body()), "clusters.csv");
            int[] labels = ClustersReader.read(source, null, sent).labels();
            return Optional.of(new ScoredVersion(summary, sent, Labels.normalize(labels)));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + url + ": " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }

    private HttpResponse<byte[]> get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + "/v1/graphs/" + path))
                .timeout(Duration.ofSeconds(30))
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofByteArray());
    }
}
