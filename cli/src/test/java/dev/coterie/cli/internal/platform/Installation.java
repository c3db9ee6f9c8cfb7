package dev.coterie.cli.internal.platform;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.client.Outcome;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.testkit.internal.TestKafka;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;

/** One topic prefix on a broker, with roles that a test starts and stops, used as an operator would. */
public final class Installation implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    public final KafkaSettings kafka;
    public Platform platform;

    public Installation() {
        this(new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix()));
    }

    public Installation(KafkaSettings kafka) {
        this.kafka = kafka;
    }

    /** Starts the given roles, or all. */
    public Installation start(Role... roles) {
        Set<Role> chosen = Set.of(roles.length == 0 ? Role.values() : roles);
        platform = Platform.start(PlatformSettings.external(chosen, kafka, HttpSettings.loopback(0)));
        return this;
    }

    public Outcome run(String input, String... args) {
        List<String> common =
                List.of("--bootstrap-server=" + kafka.bootstrapServers(), "--topic-prefix=" + kafka.prefix());
        return Outcome.of(input, Stream.concat(Stream.of(args), common.stream()).toArray(String[]::new));
    }

    /** Sends JSON, written with single quotes, and waits until it is published. */
    public void load(String... lines) {
        run(String.join("\n", lines).replace('\'', '"'), "load", "-", "--wait", "--timeout=2m")
                .assertDone();
    }

    public ProducerRecord<byte[], byte[]> observation(int partition, String json) {
        return new ProducerRecord<>(
                kafka.topic(Topic.OBSERVATIONS),
                partition,
                null,
                json.replace('\'', '"').getBytes(UTF_8));
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(platform.url() + path)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    public void awaitOk(String path) {
        eventually().until(() -> get(path).statusCode() == 200);
    }

    public double metric(String series) throws IOException, InterruptedException {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        if (platform != null) {
            platform.close();
        }
    }
}
