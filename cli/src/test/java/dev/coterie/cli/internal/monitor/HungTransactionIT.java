package dev.coterie.cli.internal.monitor;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.cli.internal.client.Outcome;
import dev.coterie.cli.internal.platform.Installation;
import dev.coterie.cli.internal.platform.Role;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.internal.FileRecords;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A transaction is made to hang by cutting its marker from the log of a stopped broker. */
class HungTransactionIT {
    @TempDir
    Path data;

    private BrokerSettings settings;
    private EmbeddedBroker broker;
    private Installation coterie;

    @BeforeEach
    void createTopics() {
        settings = BrokerSettings.single(data.resolve("kafka"), 0).withoutFsync();
        broker = EmbeddedBroker.start(settings);
        coterie = new Installation(new KafkaSettings(broker.bootstrapServers(), KafkaSettings.DEFAULT_PREFIX));
        TopicLayout.ensure(coterie.kafka, 2, null);
    }

    @AfterEach
    void stop() {
        coterie.close();
        broker.close();
    }

    @Test
    void eachEndsAsItsCoordinatorDecidedAtTheStartAndWhileRunning() throws Exception {
        send("first-feed", 0, "{'item':'committed'}", true);
        send("second-feed", 1, "{'item':'aborted'}", false);
        try (Producer<byte[], byte[]> ingest = begin("coterie.ingest-1");
                var member = coterie.kafka.consumer(Map.of("group.id", "coterie.ingest"))) {
            // Had this been committed, ingest would skip the first record.
            ingest.sendOffsetsToTransaction(
                    Map.of(new TopicPartition("coterie.observations", 0), new OffsetAndMetadata(1)),
                    member.groupMetadata());
            ingest.abortTransaction();
        }
        stopAndCutMarkers("coterie.observations-0", "coterie.observations-1", "__consumer_offsets-1");

        assertThat(Outcome.of("", "repair", "--data-dir=" + data)
                        .assertDone()
                        .out()
                        .lines())
                .hasSize(4)
                .anyMatch(line -> line.contains("first-feed) at offset 0 of coterie.observations-0 was committed"))
                .anyMatch(line -> line.contains("second-feed) at offset 0 of coterie.observations-1 was aborted"))
                .anyMatch(line -> line.contains("__consumer_offsets-1 was aborted"));

        broker = EmbeddedBroker.start(settings);
        coterie.start();
        assertThat(coterie.metric("coterie_transactions_repaired_total")).isEqualTo(3);
        coterie.awaitOk("/v1/graphs/default/items/committed");
        coterie.close();

        // The solver alone never reads observations, so only the monitor can end this one.
        coterie.start(Role.SOLVER);
        send("first-feed", 1, "{'item':'later'}", true);
        stopAndCutMarkers("coterie.observations-1");
        broker = EmbeddedBroker.start(settings);
        eventually().until(() -> coterie.metric("coterie_transactions_repaired_total") == 1);
        coterie.close();

        coterie.start().load("{'item':'last'}");
        eventually()
                .untilAsserted(() -> assertThat(
                                coterie.run("", "export").out().lines().map(line -> line.split(",", -1)[0]))
                        .containsExactly("item", "committed", "last", "later"));
    }

    @Test
    void oneThatHoldsBothCommittedAndAbortedRecordsIsReportedAndLeftAlone() throws Exception {
        send("feed", 0, "{'item':'committed'}", true);
        stopAndCutMarkers("coterie.observations-0");
        broker = EmbeddedBroker.start(settings);
        send("feed", 0, "{'item':'aborted'}", false);
        stopAndCutMarkers("coterie.observations-0");
        broker = EmbeddedBroker.start(settings);

        coterie.start(Role.SOLVER);
        eventually()
                .untilAsserted(() -> assertThat(coterie.get("/health/ready").body())
                        .contains("(transactional id feed) at offset 0 of coterie.observations-0 hangs"));
        assertThat(coterie.metric("coterie_transactions_hung")).isEqualTo(1);
        assertThat(coterie.metric("coterie_ready")).isZero();

        Outcome repair = coterie.run("", "repair", "--apply");
        assertThat(repair.status()).isEqualTo(1);
        assertThat(repair.out()).contains("abort --topic coterie.observations --partition 0 --start-offset 0");
        try (Admin admin = coterie.kafka.admin()) {
            assertThat(new TransactionInspector(new TopicAdmin(admin, coterie.kafka)).all())
                    .hasSize(1);
        }
    }

    private void send(String id, int partition, String json, boolean commit) throws Exception {
        try (Producer<byte[], byte[]> producer = begin(id)) {
            producer.send(coterie.observation(partition, json)).get();
            if (commit) {
                producer.commitTransaction();
            } else {
                producer.abortTransaction();
            }
        }
    }

    private Producer<byte[], byte[]> begin(String id) {
        Producer<byte[], byte[]> producer = coterie.kafka.producer(Map.of("transactional.id", id));
        producer.initTransactions();
        producer.beginTransaction();
        return producer;
    }

    private void stopAndCutMarkers(String... partitions) throws IOException {
        try (Admin admin = coterie.kafka.admin()) {
            eventually()
                    .until(() -> admin.listTransactions().all().get().stream()
                            .noneMatch(transaction -> transaction.state().name().startsWith("PREPARE")));
        }
        broker.close();
        Path kafka = settings.directory();
        for (String partition : partitions) {
            try (FileRecords log = FileRecords.open(
                    kafka.resolve(partition).resolve("0".repeat(20) + ".log").toFile())) {
                RecordBatch last = log.lastBatch().orElseThrow();
                assertThat(last.isControlBatch()).isTrue();
                log.truncateTo(log.sizeInBytes() - last.sizeInBytes());
            }
            try (Stream<Path> files = Files.list(kafka.resolve(partition))) {
                for (Path derived : files.filter(file -> file.toString().matches(".*(index|snapshot)"))
                        .toList()) {
                    Files.delete(derived);
                }
            }
        }
        Files.delete(kafka.resolve(".kafka_cleanshutdown"));
        Files.delete(kafka.resolve("recovery-point-offset-checkpoint"));
    }
}
