package dev.coterie.api.internal;

import static dev.coterie.protocol.internal.observation.Observation.NO_TIMESTAMP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.testkit.internal.TestKafka;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class WriteRoutesIT {
    private static final String VOTE = "{\"a\":\"x\",\"b\":\"y\",\"similar\":true}";

    private static Feed feed;
    private static Instance instance;
    private static Client client;

    @BeforeAll
    static void start() {
        feed = new Feed(new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix()));
        instance = new Instance(feed.kafka);
        client = instance.client;
    }

    @AfterAll
    static void stop() {
        instance.close();
        feed.close();
    }

    @Test
    void anObjectAnArrayAndJsonLinesAreInKafkaOnceAccepted() throws IOException {
        for (String body : List.of(VOTE, "\uFEFF[" + VOTE + ",\n" + VOTE + "]", VOTE + "\r\n\n" + VOTE + "\n", "[]")) {
            assertThat(client.send("POST", "/v1/graphs/forms/observations", body)
                            .status())
                    .isEqualTo(202);
        }
        assertThat(client.send("POST", "/v1/graphs/forms/observations", gzip(VOTE))
                        .json()
                        .get("accepted")
                        .asInt())
                .isEqualTo(1);

        assertThat(sent("forms"))
                .hasSize(6)
                .containsOnly(new Observation.Cast("forms", "x", "y", Vote.of("", 1), NO_TIMESTAMP));
        assertThat(client.get("/metrics").response().body())
                .contains(
                        "coterie_http_observations_total", "coterie_mirror_lag_records", "coterie_mirror_age_seconds");
    }

    @Test
    void oneBadObservationRefusesThemAll() {
        String path = "/v1/graphs/bad/observations";

        assertThat(client.send("POST", path, VOTE + "\n{\"a\":\"x\",\"b\":\"y\",\"probability\":7}")
                        .problem(400))
                .contains("Observation 2, line 2", "7");
        assertThat(client.send("POST", path, "[" + VOTE + ",").problem(400)).contains("malformed");
        assertThat(client.send("POST", path, "[[" + VOTE + "]]").problem(400)).contains("an array");
        assertThat(client.send("POST", path, VOTE + "{\"graph\":\"other\",\"item\":\"x\"}")
                        .problem(400))
                .contains("other");
        assertThat(client.send("POST", path, " ").problem(400)).contains("empty");
        assertThat(client.send("POST", path, BodyPublishers.ofString("{\"item\":\"é\"}", ISO_8859_1))
                        .problem(400))
                .contains("UTF-8");
        assertThat(sent("bad")).isEmpty();
    }

    @Test
    void aBodyPastTheLimitIsRefusedEvenWhenPacked() throws IOException {
        String large = VOTE.repeat(Instance.MAX_BYTES / VOTE.length() + 1);

        assertThat(client.send("POST", "/v1/graphs/large/observations", large).problem(413))
                .contains("coterie load");
        assertThat(client.send("POST", "/v1/graphs/large/observations", gzip(large))
                        .problem(413))
                .contains("bytes");
        assertThat(client.send("POST", "/v1/graphs/large/files", gzip(large)).problem(413))
                .contains("bytes");
        assertThat(sent("large")).isEmpty();
    }

    @Test
    void aClientThatIsStillSendingReceivesItsRefusal() {
        byte[] large = ("{nonsense}" + VOTE.repeat(8_000_000 / VOTE.length())).getBytes(UTF_8);
        String path = "/v1/graphs/early/observations";

        for (int attempt = 0; attempt < 10; attempt++) {
            BodyPublisher declared = BodyPublishers.ofByteArray(large);
            assertThat(client.send("POST", path, declared).problem(413)).contains("coterie load");
            assertThat(client.send("POST", path, BodyPublishers.fromPublisher(declared))
                            .status())
                    .isIn(400, 413);
        }
    }

    @Test
    void aPackedBodyThatIsCutShortIsTheCallersMistake() throws IOException {
        byte[] whole = packed(VOTE);
        BodyPublisher cut = BodyPublishers.ofByteArray(whole, 0, whole.length - 12);

        for (String route : List.of("observations", "files")) {
            assertThat(client.send("POST", "/v1/graphs/cut/" + route, cut).problem(400))
                    .contains("cut short");
        }
        assertThat(sent("cut")).isEmpty();
    }

    @Test
    void settingsAndDeletionsBecomeObservations() {
        client.send("PUT", "/v1/graphs/control/settings", "{\"timeLimitMillis\":250,\"method\":null}");
        client.send("DELETE", "/v1/graphs/control/items/a%2Fb", "");
        client.send("DELETE", "/v1/graphs/control/item?id=..", "");
        client.send("DELETE", "/v1/graphs/control", "");

        assertThat(sent("control"))
                .containsExactly(
                        new Observation.SettingsChange("control", new GraphSettings(null, 250L, null), NO_TIMESTAMP),
                        new Observation.ItemDeletion("control", "a/b", NO_TIMESTAMP),
                        new Observation.ItemDeletion("control", "..", NO_TIMESTAMP),
                        new Observation.GraphDeletion("control", NO_TIMESTAMP));
    }

    @Test
    void aMistakeChangesNothing() {
        String path = "/v1/graphs/slip/settings";

        assertThat(client.send("PUT", path, "{\"timelimit\":5}").problem(400)).contains("timeLimitMillis");
        assertThat(client.send("PUT", path, "{\"method\":\"fast\"}").problem(400))
                .contains("fast");
        assertThat(client.send("PUT", path, "").problem(400)).contains("object");
        assertThat(client.send("DELETE", "/v1/graphs/slip/", "").problem(400)).contains("slash");
        assertThat(sent("slip")).isEmpty();
    }

    @Test
    void aFileIsReadAsTheCommandLineReadsIt() {
        String file = "left;right;score\nx;y;0,9\ny;z;0,2\n";
        String path = "/v1/graphs/file/files?name=scores.csv";

        assertThat(client.send("POST", path, file).problem(400)).contains("scores.csv", "--threshold");
        assertThat(client.send("POST", path + "&threshold=0.5&dryRun=true", file)
                        .json()
                        .get("description")
                        .asText())
                .contains("2 pairs");
        assertThat(sent("file")).isEmpty();

        assertThat(client.send("POST", path + "&threshold=0.5", file).status()).isEqualTo(202);
        assertThat(sent("file")).hasSize(2).allMatch(Observation.Cast.class::isInstance);
    }

    private static List<Observation> sent(String graph) {
        return feed.read(Topic.OBSERVATIONS).stream()
                .map(record -> ObservationParser.parse(record.value(), "default"))
                .filter(observation -> observation.graph().equals(graph))
                .toList();
    }

    private static BodyPublisher gzip(String text) throws IOException {
        return BodyPublishers.ofByteArray(packed(text));
    }

    private static byte[] packed(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
