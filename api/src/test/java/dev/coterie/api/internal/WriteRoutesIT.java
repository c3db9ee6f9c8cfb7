package dev.coterie.api.internal;

import static dev.coterie.protocol.internal.observation.Observation.NO_TIMESTAMP;
import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.api.internal.http.Route;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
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
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("timestamp")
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
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("timestamp")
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

    @Test
    void everyWriteRefusesWhatItDoesNotTake() {
        List<Route> writes = instance.server.routes().stream()
                .filter(route -> route.access() == Route.Access.WRITE)
                .toList();
        assertThat(writes).hasSize(6);
        for (Route write : writes) {
            String method = write.method().name();
            String path = write.path().replace("{graph}", "unknown").replace("{item}", "x");
            assertThat(client.send(method, path + "?item=x", VOTE).problem(400)).contains("no parameter", "item");
            assertThat(client.send(method, path + "?dryrun", VOTE).problem(400)).contains("dryrun");
            for (String name : write.input().parameters()) {
                assertThat(client.send(method, path + "?" + name + "=1&" + name + "=2", VOTE)
                                .problem(400))
                        .contains(name, "2 times");
            }
            assertThat(Stream.concat(write.input().parameters().stream(), write.input().repeatable().stream()))
                    .containsExactlyInAnyOrderElementsOf(OpenApi.queryParameters(method, write.path()));
        }
        String graph = "/v1/graphs/unknown";
        assertThat(client.send("DELETE", graph + "/items/x?id=y", "").problem(400))
                .contains("no parameter");
        assertThat(client.send("DELETE", graph + "/items/x/", "").problem(400)).contains("slash");
        assertThat(client.send("DELETE", graph, "{\"item\":\"x\"}").problem(400))
                .contains("no body");
        assertThat(client.send("POST", graph + "/observations?dryRun=true", VOTE)
                        .problem(400))
                .contains("dryRun");
        assertThat(client.send("PUT", graph + "/settings", "{\"method\":\"paper\",\"method\":null}")
                        .problem(400))
                .contains("method");
        assertThat(sent("unknown")).isEmpty();
    }

    @Test
    void theAddressIsUtf8WhateverTheBodyIs() throws IOException {
        for (String charset : List.of("binary", "ISO-8859-1", "UTF-16")) {
            String type = "text/csv; charset=" + charset;
            assertThat(client.send(
                                    "POST",
                                    "/v1/graphs/charset/files?dryRun=true&missing=NA&missing=-",
                                    "a,b,weight\nx,y,1\n",
                                    "Content-Type",
                                    type)
                            .status())
                    .isEqualTo(200);
            client.send("DELETE", "/v1/graphs/charset/item?id=%C3%A9+%2B%252B=", "", "Content-Type", type);
            client.send("DELETE", "/v1/graphs/charset/items/%C3%A9%20+%252B=", "", "Content-Type", type);
        }
        try (RawRequest unescaped =
                new RawRequest(instance.server.port(), "DELETE /v1/graphs/charset/item?id=\u00c3\u00a9+%2B%252B=")) {
            assertThat(unescaped.status()).isEqualTo(202);
        }

        assertThat(sent("charset"))
                .map(deletion -> ((Observation.ItemDeletion) deletion).item())
                .hasSize(7)
                .containsOnly("é +%2B=");
    }

    @Test
    void aBadEscapeIsRefused() throws IOException {
        for (String bad : List.of("50%", "%4", "%zz", "%-1", "%u00e9", "%E9", "%C0%AF", "%ED%A0%80", "\u00e9")) {
            for (String request : List.of(
                    "DELETE %s/item?id=%s",
                    "DELETE %s/items/%s", "DELETE %s?%s", "POST %s/files?dryRun=true%s", "GET %s/items/%s")) {
                try (RawRequest raw =
                        new RawRequest(instance.server.port(), request.formatted("/v1/graphs/escape", bad))) {
                    assertThat(raw.status()).as(request + " " + bad).isEqualTo(400);
                }
            }
        }
        assertThat(sent("escape")).isEmpty();
    }

    @Test
    void everyGzipMemberIsReadAndNothingElseMayFollow() throws IOException {
        byte[] first = packed(VOTE + "\n");
        byte[] second = packed("{\"a\":\"y\",\"b\":\"z\",\"similar\":false}\n");

        for (String route : List.of("observations", "files")) {
            assertThat(client.send(
                                    "POST",
                                    "/v1/graphs/members/" + route,
                                    BodyPublishers.ofByteArrays(List.of(first, second, new byte[9])))
                            .json()
                            .get("accepted")
                            .asInt())
                    .isEqualTo(2);
            for (byte[] rest : List.of(VOTE.getBytes(UTF_8), Arrays.copyOf(second, 5))) {
                assertThat(client.send(
                                        "POST",
                                        "/v1/graphs/trailing/" + route,
                                        BodyPublishers.ofByteArrays(List.of(first, rest)))
                                .problem(400))
                        .contains("gzip", "member");
            }
        }
        assertThat(sent("trailing")).isEmpty();
    }

    @Test
    void eachWriteIsDatedAfterTheOneBefore() {
        for (int round = 0; round < 30; round++) {
            client.send("POST", "/v1/graphs/order/observations", VOTE);
            client.send("DELETE", "/v1/graphs/order/items/x", "");
        }

        assertThat(sent("order"))
                .map(Observation::timestamp)
                .hasSize(60)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aTimeInTheFutureIsRefusedWhereverItIsGiven() {
        String graph = "/v1/graphs/future";
        String dated = "{\"item\":\"x\",\"timestamp\":99999999999999}";

        assertThat(client.send("POST", graph + "/observations", VOTE + dated).problem(400))
                .contains("timestamp");
        assertThat(client.send("POST", graph + "/files", VOTE + "\n" + dated).problem(400))
                .contains("timestamp");
        assertThat(client.send("DELETE", graph + "?timestamp=99999999999999", "")
                        .problem(400))
                .contains("ahead");
        assertThat(client.send("DELETE", graph + "?timestamp=now", "").problem(400))
                .contains("epoch milliseconds");
        assertThat(sent("future")).isEmpty();
    }

    @Test
    void moreTricklingClientsThanThreadsHoldUpNoWrite() throws IOException {
        byte[] body = VOTE.getBytes(UTF_8);
        List<RawRequest> slow = new ArrayList<>();
        try {
            while (slow.size() < 300) {
                String route = slow.size() % 2 == 0 ? "observations" : "files";
                RawRequest request = new RawRequest(
                        instance.server.port(), "POST /v1/graphs/trickle/" + route, "Content-Length: " + body.length);
                slow.add(request);
                request.send(Arrays.copyOf(body, 5));
            }

            assertThat(client.send("POST", "/v1/graphs/trickle/observations", VOTE.repeat(1000))
                            .status())
                    .isEqualTo(202);
            assertThat(client.send("POST", "/v1/graphs/trickle/files", VOTE).status())
                    .isEqualTo(202);
            for (RawRequest request : slow.subList(0, 2)) {
                request.send(Arrays.copyOfRange(body, 5, body.length));
                assertThat(request.status()).isEqualTo(202);
            }
        } finally {
            slow.forEach(RawRequest::close);
        }
        assertThat(sent("trickle")).hasSize(1003);
    }

    @Test
    void aRefusalReachesAClientThatStallsOrAwaitsPermission() throws IOException {
        int port = instance.server.port();
        String line = "POST /v1/graphs/stall/observations";
        try (RawRequest stalled = new RawRequest(port, line, "Content-Length: 99999999");
                RawRequest asking = new RawRequest(port, line, "Content-Length: 99999999", "Expect: 100-continue");
                RawRequest allowed = new RawRequest(port, line, "Content-Length: 2", "Expect: 100-continue")) {
            assertThat(asking.status()).isEqualTo(413);
            assertThat(allowed.status()).isEqualTo(100);
            allowed.send("[]".getBytes(UTF_8));
            assertThat(allowed.status()).isEqualTo(202);
            assertThat(stalled.status()).isEqualTo(413);
        }
    }

    @Test
    void partitionsMayBeAddedWhileTheServerRuns() throws Exception {
        KafkaSettings kafka = feed.kafka;
        try (Admin admin = kafka.admin()) {
            admin.createPartitions(Map.of(
                            kafka.topic(Topic.OBSERVATIONS),
                            NewPartitions.increaseTo(5),
                            kafka.topic(Topic.REJECTED),
                            NewPartitions.increaseTo(5)))
                    .all()
                    .get();
        }
        feed.send(new ProducerRecord<>(kafka.topic(Topic.REJECTED), 4, null, "late".getBytes(UTF_8)));

        eventually()
                .until(() -> client.get("/v1/rejected")
                        .json()
                        .findValuesAsText("value")
                        .contains("late"));
        assertThat(client.send("POST", "/v1/graphs/grown/observations", VOTE).status())
                .isEqualTo(202);
        assertThat(sent("grown")).hasSize(1);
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
