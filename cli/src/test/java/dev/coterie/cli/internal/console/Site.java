package dev.coterie.cli.internal.console;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.platform.Platform;
import dev.coterie.cli.internal.platform.PlatformSettings;
import dev.coterie.cli.internal.platform.Role;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.testkit.internal.TestKafka;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The whole platform behind two tokens, and ways to feed and read it that go around the browser. */
final class Site implements AutoCloseable {
    static final String TOKEN = "write-secret";
    static final String READ_TOKEN = "read-secret";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Platform platform;

    Site() throws InterruptedException {
        platform = Platform.start(PlatformSettings.external(
                EnumSet.allOf(Role.class),
                new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix()),
                new HttpSettings("127.0.0.1", 0, TOKEN, READ_TOKEN, false, Set.of())));
        platform.awaitReady(() -> false);
    }

    static Map<String, Object> vote(String a, String b, double weight, String observer) {
        return Map.of("a", a, "b", b, "weight", weight, "observer", observer);
    }

    String url() {
        return platform.url() + "/";
    }

    /** Sends votes on distinct pairs to a new graph, and waits until a proven version has them all. */
    void load(String graph, List<Map<String, Object>> votes) {
        send(graph, votes);
        await(
                graph,
                summary -> summary.path("pairs").asInt() == votes.size()
                        && summary.path("status").asText().equals("optimal"));
    }

    void send(String graph, List<Map<String, Object>> observations) {
        String body = JSON.valueToTree(observations).toString();
        JsonNode reply = exchange(request(graph + "/observations").POST(HttpRequest.BodyPublishers.ofString(body)));
        assertThat(reply.path("accepted").asInt()).as(reply.toString()).isEqualTo(observations.size());
    }

    /** Waits for an answer at this path below {@code /v1/graphs/}. */
    void await(String path, Predicate<JsonNode> condition) {
        eventually().until(() -> get(path), condition);
    }

    JsonNode get(String path) {
        return exchange(request(path));
    }

    /** HTTP refuses bad observations outright, so only Kafka can carry one to ingest. */
    void produce(String record) throws InterruptedException, ExecutionException {
        try (Producer<byte[], byte[]> producer = platform.kafka().producer(Map.of())) {
            producer.send(new ProducerRecord<>(platform.kafka().topic(Topic.OBSERVATIONS), record.getBytes(UTF_8)))
                    .get();
        }
    }

    @Override
    public void close() {
        platform.close();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url() + "v1/graphs/" + path))
                .header("Authorization", "Bearer " + TOKEN);
    }

    private JsonNode exchange(HttpRequest.Builder request) {
        try {
            return JSON.readTree(http.send(request.build(), HttpResponse.BodyHandlers.ofString())
                    .body());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
