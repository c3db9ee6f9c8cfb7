package dev.coterie.ingest.internal;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.ingest.internal.votes.DirectGraphs;
import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.testkit.internal.TestKafka;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestServiceIT {
    @TempDir
    Path directory;

    @Test
    void scatteredObservationsGiveTheDirectGraphAcrossARestartAndATakeoverByAStandby() {
        Random random = new Random(1);
        List<Observation> all = new ArrayList<>();
        for (int time = 0; all.size() < 6000; time++) {
            Observation next = DirectGraphs.random(random, 40, time);
            if (time < 1000 || !(next instanceof Observation.GraphDeletion)) {
                all.add(next);
            }
        }
        Collections.shuffle(all, random);
        try (IngestRig rig =
                        new IngestRig(kafka(Map.of("num.standby.replicas", "1")), IngestSettings.defaults(directory));
                IngestService second = new IngestService(
                        rig.kafka, IngestSettings.defaults(directory.resolve("second")), new SimpleMeterRegistry())) {
            all.subList(0, 2000).forEach(next -> rig.send(random.nextInt(4), next));
            assertThat(rig.settle("g0", "g1")).isEqualTo(DirectGraphs.of(all.subList(0, 2000)));

            all.subList(2000, 4000).forEach(next -> rig.send(random.nextInt(4), next));
            rig.service.close();
            rig.start();
            second.start();
            eventually().until(() -> second.whyNotReady().isEmpty());
            all.subList(4000, 5000).forEach(next -> rig.send(random.nextInt(4), next));
            assertThat(rig.settle("g0", "g1")).isEqualTo(DirectGraphs.of(all.subList(0, 5000)));

            rig.service.close();
            all.subList(5000, 6000).forEach(next -> rig.send(random.nextInt(4), next));

            assertThat(rig.settle("g0", "g1")).isEqualTo(DirectGraphs.of(all));
            assertThat(rig.rejected).isEmpty();
        }
    }

    @Test
    void badRecordsAreHandedBackWithTheirReasonAndTheStreamGoesOn() {
        IngestSettings twoItems = new IngestSettings(
                directory, 1, Duration.ofMillis(50), new GraphLimits(9, 2, 9, 9, Long.MAX_VALUE), 1 << 20);
        byte[] key = "key".getBytes(UTF_8);
        byte[] overLimit = "{ \"item\": \"third\", \"note\": 1 }".getBytes(UTF_8);
        byte[][] values = {
            null,
            "{\"a\":".getBytes(UTF_8),
            {'"', (byte) 0xC0, (byte) 0xAF, '"'},
            new byte[1_048_000],
            new byte[4 << 20]
        };
        try (IngestRig rig = new IngestRig(kafka(Map.of()), twoItems)) {
            for (byte[] value : values) {
                rig.send(2, 1234L, key, value);
            }
            rig.send(2, 2000L, null, "{\"a\":1,\"b\":\"01\",\"weight\":3}".getBytes(UTF_8));
            rig.send(2, 1999L, null, "{\"a\":1,\"b\":\"01\",\"weight\":4}".getBytes(UTF_8));
            rig.send(2, 1234L, key, overLimit);

            assertThat(rig.settle("default"))
                    .contains(new GraphChange.Pair("default", "01", "1", List.of(Vote.of("", 3))));
            rig.poll();
            assertThat(rig.rejected)
                    .extracting(record -> header(record, "reason") + "@" + header(record, "offset"))
                    .containsExactly(
                            "empty@0",
                            "invalid_json@1",
                            "invalid_utf8@2",
                            "too_large@3",
                            "too_large@4",
                            "too_many_items@7");
            assertThat(rig.rejected).allSatisfy(record -> {
                assertThat(record.key()).isEqualTo(key);
                assertThat(header(record, "topic")).isEqualTo(rig.kafka.topic(Topic.OBSERVATIONS));
                assertThat(header(record, "partition")).isEqualTo("2");
                assertThat(header(record, "timestamp")).isEqualTo("1234");
            });
            for (int i = 0; i < 4; i++) {
                assertThat(rig.rejected.get(i).value()).isEqualTo(values[i]);
            }
            assertThat(header(rig.rejected.get(4), "truncated")).isEqualTo("4194307");
            assertThat(rig.rejected.get(5).value()).isEqualTo(overLimit);
            assertThat(header(rig.rejected.get(5), "message")).contains("2 items", "--max-items");
            assertThat(rig.registry
                            .counter("coterie.observations.rejected", "reason", "too_large")
                            .count())
                    .isGreaterThanOrEqualTo(2);
        }
    }

    @Test
    void deletionsHoldAgainstTiesAndTimesInTheFuture() {
        try (IngestRig rig = new IngestRig(kafka(Map.of()), IngestSettings.defaults(directory))) {
            long now = System.currentTimeMillis();
            for (int item = 0; item < 100; item++) {
                rig.send(item % 4, now, null, json("{'a':'kept','b':" + item + ",'weight':1}"));
                rig.send(item / 4 % 4, now, null, json("{'item':" + item + ",'delete':true}"));
            }
            rig.settle("default");
            rig.send(0, now, null, json("{'a':'kept','b':0,'weight':1}"));
            rig.send(0, now, null, json("{'deleteGraph':true,'timestamp':'2271-01-01'}"));
            // Within the hour that a broker allows.
            rig.send(0, now + Duration.ofMinutes(50).toMillis(), null, json("{'deleteGraph':true}"));
            rig.send(0, now, null, json("{'settings':{'timeLimit':5}}"));

            assertThat(rig.settle("default"))
                    .containsExactlyInAnyOrder(
                            new GraphChange.Existence("default", true), new GraphChange.Item("default", "kept", true));
            rig.poll();
            assertThat(rig.rejected)
                    .extracting(record -> header(record, "reason"))
                    .containsExactly("invalid_timestamp", "invalid_timestamp", "invalid_value");
            assertThat(rig.registry
                            .counter("coterie.observations.outdated", "by", "deletion")
                            .count())
                    .isPositive();
        }
    }

    @Test
    void topicsThatOthersConfiguredNeitherStopTheStreamNorLoseVotes() throws Exception {
        KafkaSettings kafka = kafka(Map.of());
        try (Admin admin = kafka.admin()) {
            admin.createTopics(List.of(new NewTopic(kafka.topic(Topic.REJECTED), 1, (short) 1)))
                    .all()
                    .get();
            try (IngestRig rig = new IngestRig(kafka, IngestSettings.defaults(directory))) {
                rig.send(0, null, null, new byte[1_048_500]);
                rig.settle("g");
                eventually().until(() -> rig.poll().size() > 0 && !rig.rejected.isEmpty());
                assertThat(header(rig.rejected.get(0), "truncated")).isEqualTo("1048500");
            }

            // The lag gauge finds its topic by this name.
            assertThat(admin.listTopics().names().get()).contains(kafka.topic(Topic.REPARTITION));

            var changelog = new ConfigResource(ConfigResource.Type.TOPIC, kafka.topic(Topic.CHANGELOG));
            var expire = new AlterConfigOp(new ConfigEntry("cleanup.policy", "delete"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(changelog, List.of(expire)))
                    .all()
                    .get();
            eventually().untilAsserted(() -> {
                try (var service =
                        new IngestService(kafka, IngestSettings.defaults(directory), new SimpleMeterRegistry())) {
                    assertThatThrownBy(service::start).hasMessageContaining("--add-config cleanup.policy=compact");
                }
            });
        }
    }

    @Test
    void aGraphTooLargeForOneTransactionIsDeletedAndStartsAfresh() {
        try (IngestRig rig = new IngestRig(kafka(Map.of()), IngestSettings.defaults(directory))) {
            for (int pair = 0; pair < 30_000; pair++) {
                rig.send(0, new Observation.Cast("g", "a" + pair, "b" + pair, Vote.of("", 1), 5));
            }
            rig.send(0, new Observation.GraphDeletion("g", 5));
            rig.send(0, new Observation.Declaration("g", "a7", 5));

            assertThat(rig.settle("g"))
                    .containsExactlyInAnyOrder(
                            new GraphChange.Existence("g", true), new GraphChange.Item("g", "a7", true));
        }
    }

    @Test
    void losesReadinessWhileKafkaIsAwayAndResumesUnaided() {
        BrokerSettings node =
                BrokerSettings.single(directory.resolve("kafka"), 0).withoutFsync();
        List<Observation> all = IntStream.range(0, 2000)
                .<Observation>mapToObj(i -> new Observation.Cast("g", "a" + i, "b", Vote.of("", i), i))
                .toList();
        EmbeddedBroker broker = EmbeddedBroker.start(node);
        try (IngestRig rig =
                new IngestRig(new KafkaSettings(node.bootstrapServers(), ""), IngestSettings.defaults(directory))) {
            eventually().until(() -> rig.service.whyNotReady().isEmpty());
            all.subList(0, 1000).forEach(next -> rig.send(0, next));
            broker.close();
            eventually().until(() -> rig.service.whyNotReady().orElse("").contains("does not answer"));
            assertThat(rig.service.live()).isTrue();

            broker = EmbeddedBroker.start(node);
            all.subList(1000, 2000).forEach(next -> rig.send(1, next));

            assertThat(rig.settle("g")).isEqualTo(DirectGraphs.of(all));
            eventually().until(() -> rig.service.whyNotReady().isEmpty());
        } finally {
            broker.close();
        }
    }

    @Test
    void aThreadThatDiesWhileNoClientCanBeMadeIsReplacedOnceOneCan() {
        Observation vote = new Observation.Cast("g", "a", "b", Vote.of("", 1), 1);
        try (IngestRig rig = new IngestRig(kafka(ClientFaults.PROPERTIES), IngestSettings.defaults(directory))) {
            ClientFaults.ARMED.set(true);
            rig.send(0, vote);
            eventually().until(() -> ClientFaults.REFUSALS.get() > 0);

            ClientFaults.REFUSING.set(false);

            assertThat(rig.settle("g")).isEqualTo(DirectGraphs.of(List.of(vote)));
        }
    }

    private static KafkaSettings kafka(Map<String, String> properties) {
        return new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix(), properties);
    }

    private static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader("coterie." + name).value(), UTF_8);
    }
}
