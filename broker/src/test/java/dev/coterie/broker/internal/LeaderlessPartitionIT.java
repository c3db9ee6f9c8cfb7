package dev.coterie.broker.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds open, with three nodes, the moment without a leader that one node passes through as it starts. */
class LeaderlessPartitionIT {
    private static final TopicPartition PARTITION = new TopicPartition("only-on-node-2", 0);

    @TempDir
    Path directory;

    private final List<Integer> ports = Ports.free(6);

    @Test
    void aTransactionThatCommitsWhileItsPartitionHasNoLeaderGetsItsMarkerLater() throws Exception {
        String address = settings(0).bootstrapServers();
        var starting = List.of(start(0), start(1), start(2));
        try (EmbeddedBroker first = starting.get(0).get();
                EmbeddedBroker second = starting.get(1).get();
                EmbeddedBroker third = starting.get(2).get();
                Admin admin = Admin.create(Map.of("bootstrap.servers", address));
                var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", address, "transactional.id", "feed"),
                        new StringSerializer(),
                        new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(PARTITION.topic(), Map.of(0, List.of(2)))))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(PARTITION.topic(), "committed")).get();

            third.close();
            producer.commitTransaction();

            try (EmbeddedBroker again = start(2).get();
                    var consumer = new KafkaConsumer<>(
                            Map.of("bootstrap.servers", address, "isolation.level", "read_committed"),
                            new StringDeserializer(),
                            new StringDeserializer())) {
                consumer.assign(List.of(PARTITION));
                consumer.seek(PARTITION, 0);
                assertThat(consumer.poll(Duration.ofSeconds(60)))
                        .extracting(ConsumerRecord::value)
                        .containsExactly("committed");
            }
        }
    }

    private CompletableFuture<EmbeddedBroker> start(int node) {
        return CompletableFuture.supplyAsync(
                () -> EmbeddedBroker.start(settings(node)), task -> new Thread(task).start());
    }

    /** The last nodes to stop have no quorum to hand their partitions to. */
    private BrokerSettings settings(int node) {
        return new BrokerSettings(
                        directory.resolve("node" + node), ports.get(node), node, ports.subList(3, 6), Map.of())
                .with("controlled.shutdown.enable", Boolean.toString(node == 2));
    }
}
