package dev.coterie.cli.internal.monitor;

import static dev.coterie.protocol.internal.kafka.KafkaCalls.await;

import dev.coterie.broker.internal.transaction.LeaderConnection;
import dev.coterie.broker.internal.transaction.TransactionHistory;
import dev.coterie.broker.internal.transaction.TransactionHistory.Outcome;
import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.TopicAdmin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.LeaderNotAvailableException;
import org.jspecify.annotations.Nullable;

/** Finds open transactions, tells the hung from the running, and ends a hung one as its coordinator decided. */
public final class TransactionInspector {
    private static final String OFFSETS = "__consumer_offsets";

    private final TopicAdmin topics;
    private final Admin admin;
    private final KafkaSettings kafka;
    private final Map<String, Integer> internalCounts = new HashMap<>();

    public TransactionInspector(TopicAdmin topics) {
        this.topics = topics;
        admin = topics.admin();
        kafka = topics.kafka();
    }

    /** The open transactions on all partitions that the pipeline depends on. */
    public List<OpenTransaction> all() {
        List<TopicPartition> partitions =
                new ArrayList<>(TopicAdmin.partitionsOf(topics.describe().values()));
        partitions.addAll(offsetPartitions());
        return on(partitions);
    }

    /** Where the groups' offsets are kept, if this client may look there. */
    List<TopicPartition> offsetPartitions() {
        int count = partitionCount(OFFSETS);
        return Stream.of(ConsumerGroup.values())
                .filter(group -> count > 0)
                .map(group -> coordinatorPartition(OFFSETS, group.id(kafka), count))
                .distinct()
                .toList();
    }

    List<OpenTransaction> on(Collection<TopicPartition> partitions) {
        List<OpenTransaction> open = new ArrayList<>();
        openProducers(partitions).forEach((partition, producers) -> {
            for (ProducerState producer : producers) {
                String id = transactionalId(producer);
                // Other programs' offsets share the partition, and do not hold up ours.
                if (!partition.topic().equals(OFFSETS) || id == null || id.startsWith(kafka.prefix())) {
                    open.add(new OpenTransaction(partition, producer, id, id != null && hung(partition, producer, id)));
                }
            }
        });
        return open;
    }

    /** How the transaction ended, or empty if it has not, or if that cannot be established beyond doubt. */
    public Optional<Outcome> outcome(OpenTransaction transaction) {
        String id = transaction.transactionalId();
        int count = id == null || transaction.hung() ? partitionCount(TransactionHistory.TOPIC) : 0;
        if (count == 0) {
            return Optional.empty();
        }
        ProducerState producer = transaction.producer();
        List<TopicPartition> log = id == null
                ? Partitions.all(TransactionHistory.TOPIC, count)
                : List.of(coordinatorPartition(TransactionHistory.TOPIC, id, count));
        TransactionHistory history =
                new TransactionHistory(transaction.partition(), producer.producerId(), producer.producerEpoch());
        try (Consumer<byte[], byte[]> consumer = kafka.consumer(Map.of());
                LeaderConnection leader = connect(transaction.partition())) {
            consumer.assign(log);
            Partitions.readToEnd(consumer, log, record -> history.accept(record.key(), record.value()));
            // With two markers lost in a row, what looks like one transaction is two, which may have ended differently.
            boolean single =
                    leader.producerEpochAt(transaction.firstOffset()).equals(OptionalInt.of(producer.producerEpoch()));
            return history.outcome().filter(unused -> single);
        } catch (AuthorizationException mayNotRead) {
            return Optional.empty();
        }
    }

    /** Writes the missing marker. Returns false if this client lacks the right. */
    public boolean end(OpenTransaction transaction, Outcome outcome) {
        try (LeaderConnection leader = connect(transaction.partition())) {
            // Another process may have been quicker, and the producer may have begun a new transaction since.
            if (unchanged(transaction.partition(), transaction.producer())) {
                leader.writeMarker(transaction.producer(), outcome);
            }
            return true;
        } catch (AuthorizationException mayNotWrite) {
            return false;
        }
    }

    /** The coordinator lists a partition from before its first record until after its marker. */
    private boolean hung(TopicPartition partition, ProducerState producer, String id) {
        TransactionDescription coordinator =
                await(admin.describeTransactions(List.of(id)).description(id));
        return !coordinator.topicPartitions().contains(partition) && unchanged(partition, producer);
    }

    private boolean unchanged(TopicPartition partition, ProducerState producer) {
        return openProducers(List.of(partition))
                .getOrDefault(partition, List.of())
                .contains(producer);
    }

    private Map<TopicPartition, List<ProducerState>> openProducers(Collection<TopicPartition> partitions) {
        Map<TopicPartition, List<ProducerState>> open = new HashMap<>();
        var result = admin.describeProducers(partitions);
        for (TopicPartition partition : partitions) {
            try {
                open.put(
                        partition,
                        await(result.partitionResult(partition)).activeProducers().stream()
                                .filter(producer ->
                                        producer.currentTransactionStartOffset().isPresent())
                                .toList());
            } catch (AuthorizationException mayNotRead) {
                // A stall there still shows, without the producer's name.
            }
        }
        return open;
    }

    private @Nullable String transactionalId(ProducerState producer) {
        var options = new ListTransactionsOptions().filterProducerIds(Set.of(producer.producerId()));
        return await(admin.listTransactions(options).all()).stream()
                .findFirst()
                .map(listing -> listing.transactionalId())
                .orElse(null);
    }

    /** Of one of Kafka's own topics, or 0 if it does not exist yet or is hidden from this client. */
    private int partitionCount(String topic) {
        if (!internalCounts.containsKey(topic)
                && await(admin.listTopics(new ListTopicsOptions().listInternal(true))
                                .names())
                        .contains(topic)) {
            internalCounts.put(topic, describe(topic).partitions().size());
        }
        return internalCounts.getOrDefault(topic, 0);
    }

    private LeaderConnection connect(TopicPartition partition) {
        Node leader = describe(partition.topic())
                .partitions()
                .get(partition.partition())
                .leader();
        if (leader == null || leader.isEmpty()) {
            throw new LeaderNotAvailableException(partition + " has no leader");
        }
        return new LeaderConnection(kafka.commonConfig(), partition, leader);
    }

    private TopicDescription describe(String topic) {
        return await(admin.describeTopics(List.of(topic)).allTopicNames())
                .values()
                .iterator()
                .next();
    }

    /** Kafka's rule for groups and for transactional ids. */
    private static TopicPartition coordinatorPartition(String topic, String id, int count) {
        return new TopicPartition(topic, Math.abs(id.hashCode() % count));
    }
}
