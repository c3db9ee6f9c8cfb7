package dev.coterie.api.internal;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.solution.Version;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutageIT {
    private static final String OBSERVATIONS = "/v1/graphs/g/observations";
    private static final String ITEM = "{\"item\":\"x\"}";

    @Test
    void whileKafkaIsAwayReadsGoOnAndAfterwardsAllResumes(@TempDir Path directory) {
        BrokerSettings settings = BrokerSettings.single(directory, 0).withoutFsync();
        EmbeddedBroker broker = EmbeddedBroker.start(settings);
        try (Feed feed = new Feed(new KafkaSettings(broker.bootstrapServers(), "outage."));
                Instance instance = new Instance(feed.kafka)) {
            Client client = instance.client;
            feed.solution(Feed.first("g", List.of(List.of("x"))));
            instance.awaitVersion("g", 1);

            broker.close();
            Client.Reply unconfirmed = client.send("POST", OBSERVATIONS, ITEM);
            long firstTry = unconfirmed.json().get("timestamp").asLong();
            assertThat(unconfirmed.problem(503)).contains("Kafka", "timestamp=" + firstTry);
            eventually().until(() -> client.get("/health/ready").status() == 503);
            assertThat(client.get("/health/live").status()).isEqualTo(200);
            Client.Reply read = client.get("/v1/graphs/g/items/x");
            assertThat(read.json().get("cluster").asText()).isEqualTo("k1");
            assertThat(Integer.parseInt(read.header("Age"))).isPositive();

            broker = EmbeddedBroker.start(settings);
            eventually()
                    .until(() ->
                            client.send("DELETE", "/v1/graphs/g/items/x", "").status() == 202);
            eventually()
                    .until(() -> client.send("POST", OBSERVATIONS + "?timestamp=" + firstTry, ITEM)
                                    .status()
                            == 202);
            // Neither the repeat nor a first try that arrived late is newer than the deletion.
            assertThat(feed.read(Topic.OBSERVATIONS))
                    .map(record -> ObservationParser.parse(record.value(), "default"))
                    .hasAtLeastOneElementOfType(Observation.Declaration.class)
                    .hasAtLeastOneElementOfType(Observation.ItemDeletion.class)
                    .allMatch(sent -> sent instanceof Observation.Declaration
                            ? sent.timestamp() == firstTry
                            : sent.timestamp() > firstTry);
            feed.solution(new Version("g", 2, Feed.SUMMARY, Feed.created(2, List.of("y"))));
            instance.awaitVersion("g", 2);
            eventually().until(() -> feed.read(Topic.CLUSTERINGS).size() >= 2);
            assertThat(feed.read(Topic.ASSIGNMENTS)).hasSize(2);
            assertThat(client.get("/health/ready").status()).isEqualTo(200);
        } finally {
            broker.close();
        }
    }
}
