package dev.coterie.cli.internal.monitor;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.cli.internal.platform.Installation;
import dev.coterie.cli.internal.platform.Role;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.testkit.internal.TestKafka;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class StallsAndLossesIT {
    private static final String AGE = "coterie_unpublished_age_seconds";

    @Test
    void aWriteCountsAsUnpublishedUntilEveryRoleHasPassedItOn() throws Exception {
        try (Installation watcher = new Installation().start(Role.INGEST);
                Installation solver = new Installation(watcher.kafka);
                Installation api = new Installation(watcher.kafka)) {
            send(watcher, 1, "{'item':'x'}");

            eventually().until(() -> watcher.metric(stalled("pairs")) > 0);
            solver.start(Role.SOLVER);
            eventually().until(() -> watcher.metric(stalled("solutions")) > 0 && watcher.metric(stalled("pairs")) == 0);
            assertThat(watcher.metric(AGE)).isGreaterThan(watcher.metric(stalled("solutions")));
            api.start(Role.API);
            eventually().until(() -> watcher.metric(AGE) == 0);
            assertThat(watcher.run("", "export").out()).contains("x,k1");
        }
    }

    @Test
    void aFeedsOpenTransactionShowsAlthoughEveryLagIsZero() throws Exception {
        try (Installation coterie = new Installation().start();
                var feed = coterie.kafka.producer(Map.of(
                        "transactional.id", "slow-" + coterie.kafka.prefix(), "transaction.timeout.ms", 600_000))) {
            feed.initTransactions();
            feed.beginTransaction();
            feed.send(coterie.observation(2, "{'item':'aborted'}")).get();
            send(coterie, 2, "{'item':'behind'}");

            eventually().until(() -> coterie.metric("coterie_transaction_open_seconds") > 0);
            assertThat(coterie.metric(AGE)).isPositive();
            assertThat(coterie.metric(stalled("observations"))).isPositive();
            assertThat(coterie.metric("coterie_transactions_hung")).isZero();
            assertThat(coterie.run("", "repair", "--apply").assertDone().out())
                    .contains("slow-", "observations-2 is open");

            feed.abortTransaction();
            coterie.awaitOk("/v1/graphs/default/items/behind");
            eventually()
                    .until(() -> coterie.metric(AGE) == 0 && coterie.metric("coterie_transaction_open_seconds") == 0);
        }
    }

    @Test
    void inputThatIsGoneUnreadIsCountedAndAddedPartitionsAreRead() throws Exception {
        // None of these may reach Kafka Streams: with them it would skip input, or not start.
        Map<String, String> foreign = Map.of("consumer.auto.offset.reset", "latest", "group.protocol", "consumer");
        try (Installation coterie = new Installation(
                        new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix(), foreign));
                Admin admin = coterie.kafka.admin()) {
            String observations = coterie.kafka.topic(Topic.OBSERVATIONS);
            coterie.start();
            send(coterie, 0, "{'item':'read'}");
            coterie.awaitOk("/v1/graphs/default/items/read");
            assertThat(coterie.metric("coterie_ingest_records_lost_total")).isZero();
            coterie.close();

            // Ingest has an offset on the first partition, and none on the second.
            send(coterie, 0, "{'item':'lost'}", "{'item':'lost'}", "{'item':'kept'}");
            send(coterie, 1, "{'item':'lost'}");
            admin.deleteRecords(Map.of(
                            new TopicPartition(observations, 0), RecordsToDelete.beforeOffset(3),
                            new TopicPartition(observations, 1), RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get();
            coterie.start().awaitOk("/v1/graphs/default/items/kept");
            eventually().until(() -> coterie.metric("coterie_ingest_records_lost_total") == 3);

            admin.createPartitions(Map.of(observations, NewPartitions.increaseTo(5)))
                    .all()
                    .get();
            send(coterie, 4, "{'item':'added'}");
            coterie.awaitOk("/v1/graphs/default/items/added");
            assertThat(coterie.metric("coterie_ingest_records_lost_total")).isEqualTo(3);
            assertThat(coterie.metric("coterie_ingest_batches_lost_total")).isZero();
        }
    }

    private static String stalled(String topic) {
        return "coterie_stalled_seconds{topic=\"" + topic + "\"}";
    }

    private static void send(Installation coterie, int partition, String... records) throws Exception {
        try (var producer = coterie.kafka.producer(Map.of())) {
            for (String json : records) {
                producer.send(coterie.observation(partition, json)).get();
            }
        }
    }
}
