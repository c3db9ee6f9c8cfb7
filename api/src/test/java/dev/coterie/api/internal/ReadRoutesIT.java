package dev.coterie.api.internal;

import static dev.coterie.api.internal.Client.encode;
import static dev.coterie.api.internal.Client.parse;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.DISSOLVED;
import static dev.coterie.protocol.internal.solution.ClusterEvent.Type.MERGED;
import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.observation.GraphSettings;
import dev.coterie.protocol.internal.observation.RejectedHeaders;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.ClusterEvent;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SummaryModel;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.testkit.internal.TestKafka;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** In the graph "g", A~C, B~C and A≠B share k1; x~y are k2; and the constraints on p, q and r contradict. */
class ReadRoutesIT {
    private static final String G = "/v1/graphs/g";
    private static final List<String> AWKWARD = List.of(
            "a/b",
            "/",
            "a//b/",
            "../../../../../../x",
            "50%",
            "%2F",
            "a b",
            " a",
            "a+b",
            "a;b=c",
            "a?b#c",
            "a\\b",
            "a.b.json",
            ".",
            "..",
            "...",
            "東京",
            "مرحبا",
            "😀",
            "a\tb\nc",
            "=1+1",
            "{x}",
            "é".repeat(512));

    private static Feed feed;
    private static Instance instance;
    private static Client client;

    @BeforeAll
    static void load() {
        feed = new Feed(new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix()));
        feed.votes("g", "A", "C", Vote.of("matcher", 3));
        feed.votes("g", "B", "C", Vote.of("matcher", 3), Vote.of("rules", -1));
        feed.votes("g", "A", "B", Vote.of("rules", -1));
        feed.votes("g", "x", "y", Vote.of("matcher", 0.5));
        feed.votes("g", "C", "x", Vote.of("matcher", 1.5));
        feed.votes("g", "A", "y", Vote.of("rules", -4));
        feed.votes("g", "p", "q", Vote.mustLink("review"));
        feed.votes("g", "q", "r", Vote.mustLink("review"));
        feed.votes("g", "p", "r", Vote.cannotLink("review"));
        feed.change(new GraphChange.Settings("g", new GraphSettings("paper", null, 0.5)));
        feed.solution(Feed.first(
                "g",
                List.of(
                        List.of("A", "C"),
                        List.of("x", "y"),
                        List.of("B"),
                        List.of("gone"),
                        List.of("p", "q"),
                        List.of("r"))));
        feed.solution(new Version(
                "g",
                2,
                Feed.SUMMARY,
                List.of(
                        new ClusterEvent(MERGED, 1, 3, List.of(3L), List.of("B"), List.of(), List.of(), 1, 1),
                        new ClusterEvent(DISSOLVED, 4, 0, List.of(), List.of(), List.of(), List.of("gone"), 1, 1))));
        feed.solution(Feed.first("ids", List.of(AWKWARD, List.of("nul\0"))));
        feed.votes("learned", "a", "b", Vote.of("ann", 1), Vote.of("bob", -2));
        feed.votes("learned", "b", "c", Vote.of("ann", 1));
        SummaryModel model = new SummaryModel(
                0.04, -0.1, 0, new SummaryModel.Factors(1, 1), Map.of("bob", new SummaryModel.Factors(0.1, 0.1)));
        feed.solution(Feed.first("learned", List.of(List.of("a", "b", "c"))));
        feed.solution(new Version("learned", 2, Feed.SUMMARY.withModel(model), List.of()));
        instance = new Instance(feed.kafka);
        client = instance.client;
    }

    @AfterAll
    static void stop() {
        instance.close();
        feed.close();
    }

    @Test
    void theOpenApiDocumentAndTheServerHaveTheSameRoutes() {
        assertThat(instance.server.routes())
                .map(route -> route.method().name() + " " + route.path())
                .containsExactlyInAnyOrderElementsOf(OpenApi.operations());
        assertThat(client.json("/openapi.json").get("openapi").asText()).isEqualTo("3.1.0");
    }

    @Test
    void aGraphHasItsSummarySettingsAndPast() {
        JsonNode summary = client.json(G);
        assertThat(summary.get("version").asInt()).isEqualTo(2);
        assertThat(summary.get("lowerBound").asDouble()).isEqualTo(1.25);
        assertThat(client.json("/v1/graphs").findValuesAsText("graph")).containsSubsequence("g", "ids");
        assertThat(client.json(G + "/settings"))
                .isEqualTo(parse(
                        "{\"method\":\"paper\",\"timeLimitMillis\":null,\"unobservedPenalty\":0.5,\"learn\":null}"));
        assertThat(client.json(G + "/versions").get("versions").findValuesAsText("version"))
                .containsExactly("2", "1");
        assertThat(client.json(G + "/events?type=merged&type=dissolved").findValuesAsText("cluster"))
                .containsExactly("k1", "k4");
        assertThat(client.json(G + "/sizes").get("sizes").findValuesAsText("clusters"))
                .containsExactly("1", "2", "1");
    }

    @Test
    void anItemThatAnotherClusterPullsAtHasLessConfidence() {
        double pulled = client.json(G + "/items/x").get("confidence").asDouble();

        assertThat(pulled).isPositive().isLessThan(0.5);
        assertThat(client.json(G + "/item?id=y").get("confidence").asDouble())
                .isGreaterThan(0.5)
                .isLessThan(1);
    }

    @Test
    void aLearnedModelIsInTheSummaryAndWeighsThePairs() {
        String graph = "/v1/graphs/learned";

        assertThat(client.json(graph).at("/model/observers/bob/dissimilar").asDouble())
                .isEqualTo(0.1);
        assertThat(client.json(graph + "/versions").at("/versions/0/model").has("observers"))
                .isFalse();
        assertThat(client.json(graph + "/explain?a=a&b=b").get("weight").asDouble())
                .isEqualTo(0.7);
        assertThat(client.json(graph + "/disagreements").get("disagreements")).isEmpty();
        assertThat(client.json(G).has("model")).isFalse();
    }

    @Test
    void pagesTogetherListEveryClusterOnce() {
        List<String> ids = new ArrayList<>();
        String cursor = "";
        do {
            JsonNode page = client.json(G + "/clusters?order=size&limit=3&cursor=" + cursor);
            ids.addAll(page.findValuesAsText("cluster"));
            cursor = page.path("nextCursor").asText();
        } while (!cursor.isEmpty());
        assertThat(ids).containsExactly("k1", "k2", "k5", "k6");
    }

    @Test
    void aRetiredIdLeadsToItsSuccessor() {
        Client.Reply reply = client.get(G + "/clusters/k3?limit=2");

        assertThat(reply.status()).isEqualTo(301);
        assertThat(reply.header("Location")).isEqualTo(G + "/clusters/k1?limit=2");
        assertThat(client.json(reply.header("Location")).get("items")).isEqualTo(parse("[\"A\",\"B\"]"));
        assertThat(client.get(G + "/clusters/k4").problem(410)).contains("dissolved");
        assertThat(client.get(G + "/clusters/k99").problem(404)).contains("k99");
    }

    @Test
    void anyIdWorksInAnAddress() {
        for (String id : AWKWARD) {
            assertThat(client.json("/v1/graphs/ids/items/" + encode(id).replace(".", "%2E"))
                            .get("item")
                            .asText())
                    .isEqualTo(id);
            assertThat(client.json("/v1/graphs/ids/item?id=" + encode(id))
                            .get("item")
                            .asText())
                    .isEqualTo(id);
        }
        assertThat(client.json("/v1/graphs/ids/items/a+b").get("item").asText()).isEqualTo("a+b");
        assertThat(client.json("/v1/graphs/ids/item?id=nul%00").get("cluster").asText())
                .isEqualTo("k2");
    }

    @Test
    void searchPutsTheExactIdFirstAndIgnoresCase() {
        assertThat(client.json("/v1/graphs/ids/items?q=/").findValuesAsText("item"))
                .containsExactly("/", "../../../../../../x", "a//b/", "a/b");
        assertThat(client.json(G + "/items?q=X").findValuesAsText("item")).containsExactly("x");
    }

    @Test
    void explainShowsTheTriangleAndTheOverruledPair() {
        JsonNode why = client.json(G + "/explain?a=A&b=B");

        assertThat(why.get("together").asBoolean()).isTrue();
        assertThat(why.get("overruled").asBoolean()).isTrue();
        assertThat(why.get("votes")).isEqualTo(parse("[{\"observer\":\"rules\",\"weight\":-1.0,\"overruled\":true}]"));
        assertThat(why.at("/triangles/0/via").asText()).isEqualTo("C");
        assertThat(pairs(why.get("chain"))).containsExactly("AC", "CB");
        assertThat(why.at("/for/weight").asDouble()).isEqualTo(5);
    }

    @Test
    void explainWeighsTheEvidenceBetweenTwoClusters() {
        JsonNode why = client.json(G + "/explain?a=B&b=y");

        assertThat(why.get("together").asBoolean()).isFalse();
        assertThat(pairs(why.at("/for/pairs"))).containsExactly("Cx");
        assertThat(pairs(why.at("/against/pairs"))).containsExactly("Ay");
        assertThat(pairs(why.get("chain"))).containsExactly("BC", "Cx", "xy");
    }

    @Test
    void disagreementsComeHeaviestFirstWithEachObserversRate() {
        JsonNode body = client.json(G + "/disagreements");

        assertThat(pairs(body.get("disagreements"))).containsExactly("qr", "Cx", "AB");
        assertThat(body.at("/observers/0/observer").asText()).isEqualTo("rules");
        assertThat(body.at("/observers/0/rate").asDouble()).isEqualTo(2.0 / 3);
        assertThat(client.json(G + "/observers").get("observers")).isEqualTo(body.get("observers"));
        assertThat(pairs(client.json(G + "/disagreements?unansweredBy=matcher").get("disagreements")))
                .containsExactly("qr", "AB");
    }

    @Test
    void aConflictComesWithItsChain() {
        JsonNode conflicts = client.json(G + "/conflicts").get("conflicts");

        assertThat(conflicts).hasSize(1);
        assertThat(conflicts.at("/0/chain")).isEqualTo(parse("[\"p\",\"q\",\"r\"]"));
        assertThat(conflicts.at("/0/droppedMustLink/overruled").asBoolean()).isTrue();
    }

    @Test
    void questionsLeaveOutWhatAnObserverHasAnswered() {
        assertThat(pairs(client.json(G + "/questions").get("questions"))).containsAnyOf("xy", "yx");
        assertThat(pairs(client.json(G + "/questions?unansweredBy=matcher").get("questions")))
                .isNotEmpty()
                .doesNotContain("xy", "yx", "pq", "qp");
    }

    @Test
    void theEvidenceOfAClusterOrItemListsOverruledPairsFirst() {
        assertThat(pairs(client.json(G + "/clusters/k1/pairs").get("pairs")))
                .containsExactly("AB", "Cx", "AC", "BC", "Ay");
        assertThat(pairs(client.json(G + "/items/x/pairs").get("pairs"))).containsExactly("Cx", "xy");
        assertThat(client.json(G + "/item/pairs?id=x")).isEqualTo(client.json(G + "/items/x/pairs"));
    }

    @Test
    void theMatrixIsOrderedByClusterAndBinned() {
        JsonNode window = client.json(G + "/matrix?from=1&count=3");
        assertThat(window.get("items")).isEqualTo(parse("[\"B\",\"C\",\"x\"]"));
        assertThat(window.get("similar")).isEqualTo(parse("[0,1,0, 1,0,1, 0,1,0]"));

        JsonNode whole = client.json(G + "/matrix?bins=2");
        assertThat(whole.get("similar")).isEqualTo(parse("[6,1, 1,4]"));
        assertThat(whole.get("dissimilar")).isEqualTo(parse("[2,1, 1,2]"));
        assertThat(client.json(G + "/matrix?from=99").get("count").asInt()).isZero();
    }

    @Test
    void clustersDownloadAsCsv() {
        assertThat(client.get(G + "/clusters.csv").response().body())
                .startsWith("item,cluster\nA,k1\nB,k1\nC,k1\nx,k2");
        assertThat(client.get("/v1/graphs/ids/clusters.csv?spreadsheetSafe=true")
                        .response()
                        .body())
                .contains("'=1+1", "東京");
    }

    @Test
    void rejectedRecordsAreListedNewestFirstWithTheirReasons() {
        for (String value : List.of("older", "newer")) {
            ProducerRecord<byte[], byte[]> record =
                    new ProducerRecord<>(feed.kafka.topic(Topic.REJECTED), value.getBytes(UTF_8));
            record.headers().add(RejectedHeaders.REASON, "invalid_json".getBytes(UTF_8));
            feed.send(record);
        }
        JsonNode body = client.json("/v1/rejected");

        assertThat(body.findValuesAsText("value")).containsExactly("newer", "older");
        assertThat(body.findValuesAsText("reason")).containsOnly("invalid_json");
    }

    @Test
    void pairsAmongItemsLeaveOutOtherPairsAndUnknownItems() {
        JsonNode body = client.json(G + "/pairs?item=C&item=x&item=nobody&item=A&item=C");

        assertThat(body.get("items").findValuesAsText("item")).containsExactly("C", "x", "A");
        assertThat(body.get("pairs").findValuesAsText("a")).containsExactly("C", "C");
        assertThat(body.get("pairs").findValuesAsText("b")).containsExactly("x", "A");
        assertThat(client.get(G + "/pairs").problem(400)).contains("'item'");
    }

    @Test
    void badRequestsAreRefusedByName() {
        assertThat(client.get("/v1/graphs/nope/clusters").problem(404)).contains("nope");
        assertThat(client.get("/v1/graphs/-bad").problem(400)).contains("-bad");
        assertThat(client.get(G + "/items/gone").problem(404)).contains("gone");
        assertThat(client.get(G + "/clusters?limit=0").problem(400)).contains("limit");
        assertThat(client.get(G + "/clusters?cursor=x!").problem(400)).contains("cursor");
        assertThat(client.get(G + "/events?type=renamed").problem(400)).contains("merged");
        assertThat(client.get(G + "/explain?a=A").problem(400)).contains("'b'");
        assertThat(client.get("/console/..%2Fopenapi.json").problem(404)).contains("no file");
    }

    @Test
    void halfAVersionIsNeverSeenAndADeletedGraphIsGone() {
        feed.solution(Feed.first("big", List.of(List.of("first"))));
        List<String> items =
                IntStream.range(0, 60_000).mapToObj(item -> "item-" + item).toList();
        List<byte[]> parts = SolutionCodec.encode(new Version("big", 2, Feed.SUMMARY, Feed.created(2, items)));
        assertThat(parts).hasSizeGreaterThan(1);
        parts.subList(0, parts.size() - 1).forEach(part -> feed.part("big", part));
        instance.awaitVersion("big", 1);
        assertThat(client.json("/v1/graphs/big/items").get("total").asInt()).isEqualTo(1);

        feed.part("big", parts.get(parts.size() - 1));
        instance.awaitVersion("big", 2);
        assertThat(client.json("/v1/graphs/big/items").get("total").asInt()).isEqualTo(60_001);

        List<ClusterEvent> end =
                new ArrayList<>(ClusterEvent.inParts(DISSOLVED, 2, 0, List.of(), List.of(), List.of(), items));
        end.add(new ClusterEvent(DISSOLVED, 1, 0, List.of(), List.of(), List.of(), List.of("first"), 1, 1));
        feed.solution(new Version("big", 3, null, end));
        eventually().until(() -> client.get("/v1/graphs/big").status() == 404);
        assertThat(client.json("/v1/graphs").findValuesAsText("graph")).doesNotContain("big");
    }

    private static List<String> pairs(JsonNode array) {
        return array.valueStream()
                .map(pair -> pair.get("a").asText() + pair.get("b").asText())
                .toList();
    }
}
