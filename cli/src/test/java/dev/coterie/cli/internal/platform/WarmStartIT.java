package dev.coterie.cli.internal.platform;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.cli.internal.client.ObservationFeed;
import dev.coterie.core.Method;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.testkit.internal.TestKafka;
import dev.coterie.worker.internal.WorkerSettings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.consumer.Consumer;
import org.junit.jupiter.api.Test;

class WarmStartIT {
    private static final int BATCHES = 5;
    private static final int BATCH = 100;

    private final KafkaSettings kafka = new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix());

    @Test
    void aGradualFeedTakesFewerAlmStepsASolveThanTheColdStartDid() throws IOException {
        List<Observation> votes = new ArrayList<>();
        new PlantedPartition(200, 50, 0.8, 0.1)
                .sample(
                        1,
                        (u, v, similar) -> votes.add(
                                new Observation.Cast("g", "i" + u, "i" + v, Vote.of("", similar ? 1 : -1), 1)));
        Collections.shuffle(votes, new Random(1));
        int sent = votes.size() - BATCHES * BATCH;

        // The solver starts once ingest has the first part, so that its first solve is of all that and cold.
        try (Platform others = start(EnumSet.of(Role.INGEST, Role.API));
                ObservationFeed feed = new ObservationFeed(kafka, others.layout())) {
            votes.subList(0, sent).forEach(feed::send);
            feed.flush();
            awaitPairs(others, sent);
            try (Platform solver = start(EnumSet.of(Role.SOLVER))) {
                awaitProof(others, sent);
                for (; sent < votes.size(); sent += BATCH) {
                    votes.subList(sent, sent + BATCH).forEach(feed::send);
                    feed.flush();
                    awaitProof(others, sent + BATCH);
                }

                String metrics = get(solver, "/metrics");
                assertThat(steps(metrics, "count", "cold")).isEqualTo(1);
                assertThat(steps(metrics, "count", "warm")).isGreaterThanOrEqualTo(BATCHES);
                assertThat(steps(metrics, "sum", "warm") / steps(metrics, "count", "warm"))
                        .isLessThan(steps(metrics, "sum", "cold"));
            }
        }
    }

    private Platform start(EnumSet<Role> roles) {
        WorkerSettings worker =
                WorkerSettings.defaults().withMethod(Method.PAPER).withTimeLimit(Duration.ofMinutes(1));
        return Platform.start(PlatformSettings.external(roles, kafka, HttpSettings.loopback(0))
                .withWorker(worker));
    }

    private void awaitPairs(Platform ingest, int pairs) {
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of())) {
            consumer.assign(
                    Partitions.all(kafka.topic(Topic.PAIRS), ingest.layout().partitions(Topic.PAIRS)));
            List<GraphChange> changes = new ArrayList<>();
            eventually().until(() -> {
                consumer.poll(Duration.ofMillis(50))
                        .forEach(record -> changes.add(PairsCodec.decode(record.key(), record.value())));
                return changes.stream()
                                .filter(GraphChange.Pair.class::isInstance)
                                .count()
                        == pairs;
            });
        }
    }

    private static void awaitProof(Platform api, int pairs) {
        eventually()
                .ignoreException(IOException.class)
                .untilAsserted(() -> assertThat(get(api, "/v1/graphs"))
                        .contains("\"pairs\":" + pairs + ",", "\"status\":\"optimal\""));
    }

    private static double steps(String metrics, String statistic, String start) {
        String series = "coterie_solver_alm_steps_" + statistic + "{program=\"paper\",start=\"" + start + "\"} ";
        return metrics.lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findAny()
                .orElseThrow();
    }

    private static String get(Platform platform, String path) throws IOException {
        try (InputStream in = URI.create(platform.url() + path).toURL().openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
