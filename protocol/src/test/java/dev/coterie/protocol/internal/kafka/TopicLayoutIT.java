package dev.coterie.protocol.internal.kafka;

import static dev.coterie.testkit.internal.TestKafka.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.testkit.internal.TestKafka;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class TopicLayoutIT {
    private final KafkaSettings kafka = new KafkaSettings(TestKafka.bootstrapServers(), TestKafka.uniquePrefix());

    @Test
    void concurrentStartsAgreeOnOneLayoutThatLaterStartsKeep() {
        assertThat(TopicLayout.find(kafka)).isEmpty();

        CompletableFuture<TopicLayout> other = CompletableFuture.supplyAsync(() -> TopicLayout.ensure(kafka, 2, null));
        TopicLayout.ensure(kafka, 2, null);

        assertThat(other.join().partitions(Topic.SOLUTIONS)).isEqualTo(2);
        assertThat(TopicLayout.ensure(kafka).partitions(Topic.PAIRS)).isEqualTo(2);
        assertThatThrownBy(() -> TopicLayout.ensure(kafka, 3, null)).hasMessageContaining("2 partitions, not 3");
    }

    @Test
    void aTopicThatWasCreatedWithTheWrongPolicyIsCaughtWithTheRemedy() throws Exception {
        try (Admin admin = kafka.admin()) {
            admin.createTopics(List.of(new NewTopic(kafka.topic(Topic.PAIRS), 1, (short) 1)))
                    .all()
                    .get();
        }

        assertThatThrownBy(() -> TopicLayout.ensure(kafka))
                .isInstanceOf(KafkaSetupException.class)
                .hasMessageContaining("--topic " + kafka.topic(Topic.PAIRS) + " --add-config cleanup.policy=compact");
    }

    @Test
    void onlyTheInputMayGainPartitions() throws Exception {
        TopicLayout.ensure(kafka, 1, null);
        grow(Topic.OBSERVATIONS);
        assertThat(TopicLayout.ensure(kafka).partitions(Topic.OBSERVATIONS)).isEqualTo(2);

        grow(Topic.PAIRS);
        grow(Topic.SOLUTIONS);

        assertThatThrownBy(() -> TopicLayout.ensure(kafka)).hasMessageContaining("had 1 partitions and now has 2");
    }

    @Test
    void aTopicThatIsMadeAnewIsLostButRejectedIsNotMissed() throws Exception {
        TopicLayout.ensure(kafka, 1, null);
        try (Admin admin = kafka.admin()) {
            TopicAdmin topics = new TopicAdmin(admin, kafka);
            topics.delete(List.of(Topic.REJECTED));
            TopicLayout layout = TopicLayout.ensure(kafka);

            topics.delete(List.of(Topic.CHANGELOG));
            topics.create(Map.of(Topic.CHANGELOG, 1), 1);

            assertThat(TopicLayout.lost(topics)).containsExactly(Topic.CHANGELOG);
            assertThatThrownBy(() -> layout.verify(topics)).isInstanceOf(LostTopicException.class);
            assertThatThrownBy(() -> TopicLayout.ensure(kafka))
                    .hasMessageContainingAll("votes-changelog", "coterie repair");

            TopicLayout.recreate(topics, Set.of(Topic.CHANGELOG, Topic.PAIRS), Set.of(Topic.PAIRS));
            assertThat(TopicLayout.lost(topics)).containsExactly(Topic.CHANGELOG, Topic.PAIRS);
            assertThat(TopicLayout.halfBuilt(topics, Topic.CHANGELOG)).isTrue();
            assertThat(TopicLayout.halfBuilt(topics, Topic.PAIRS)).isFalse();
        }
    }

    @Test
    void withoutRecordedIdsAMissingTopicIsLostOnlyOnceThePipelineHasRun() throws Exception {
        TopicLayout.ensure(kafka, 1, null);
        try (Admin admin = kafka.admin();
                var producer = kafka.producer(Map.of())) {
            TopicAdmin topics = new TopicAdmin(admin, kafka);
            RecordedLayout.decode("layout", "{\"format\":1,\"partitions\":{\"pairs\":1}}".getBytes(UTF_8))
                    .write(kafka);
            topics.delete(List.of(Topic.CHANGELOG));
            assertThat(TopicLayout.lost(topics)).isEmpty();

            producer.send(new ProducerRecord<>(kafka.topic(Topic.PAIRS), new byte[1], new byte[1]))
                    .get();
            assertThat(TopicLayout.lost(topics)).containsExactly(Topic.CHANGELOG);
        }
    }

    @Test
    void aNewerLayoutIsRefused() throws Exception {
        TopicLayout.ensure(kafka, 1, null);
        try (var producer = kafka.producer(Map.of())) {
            byte[] value = "{\"format\":2}".getBytes(UTF_8);
            producer.send(new ProducerRecord<>(kafka.topic(Topic.LAYOUT), "layout".getBytes(UTF_8), value))
                    .get();
        }

        assertThatThrownBy(() -> TopicLayout.ensure(kafka)).hasMessageContainingAll("format 2", "upgrade");
    }

    @Test
    void readingToTheEndSkipsAbortedRecordsAndPassesTheirGaps() throws Exception {
        TopicLayout.ensure(kafka, 1, null);
        List<TopicPartition> partitions = Partitions.all(kafka.topic(Topic.OBSERVATIONS), 1);
        List<String> values = new ArrayList<>();
        try (var producer = kafka.producer(Map.of("transactional.id", kafka.id("test")));
                var consumer = kafka.consumer(Map.of());
                Admin admin = kafka.admin()) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(partitions.get(0).topic(), "kept".getBytes(UTF_8)))
                    .get();
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(partitions.get(0).topic(), "aborted".getBytes(UTF_8)))
                    .get();
            producer.abortTransaction();

            consumer.assign(partitions);
            Partitions.readPastOpenTransactions(
                    admin, consumer, partitions.get(0), record -> values.add(new String(record.value(), UTF_8)));
        }

        assertThat(values).containsExactly("kept");
    }

    private void grow(Topic topic) throws Exception {
        try (Admin admin = kafka.admin()) {
            admin.createPartitions(Map.of(kafka.topic(topic), NewPartitions.increaseTo(2)))
                    .all()
                    .get();
        }
        eventually().until(() -> TopicLayout.find(kafka).orElseThrow().partitions(topic) == 2);
    }
}
