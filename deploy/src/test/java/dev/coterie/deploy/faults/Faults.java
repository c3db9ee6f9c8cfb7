package dev.coterie.deploy.faults;

import static dev.coterie.deploy.faults.Site.patiently;

import dev.coterie.deploy.Child;
import dev.coterie.deploy.faults.Site.Instance;
import dev.coterie.deploy.faults.Site.Role;
import dev.coterie.protocol.internal.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;

/** The ways in which the suite hurts a site. Each confirms that it has really hit. */
final class Faults {
    /** How long a transaction must stay open to count as the frozen instance's. */
    static final Duration CONFIRMATION = Duration.ofSeconds(1);

    private final Site site;
    private final AtomicInteger turn = new AtomicInteger();

    Faults(Site site) {
        this.site = site;
    }

    /** The role's instances in turn. */
    Child next(Role role) {
        return site.of(role).get(turn.getAndIncrement() % 2).process();
    }

    /** Freezes instances of the role until one is caught with a transaction open, and returns it, frozen. */
    Child freezeInTransaction(Role role) {
        return patiently()
                .pollInterval(Duration.ofMillis(7))
                .alias(role + " in a transaction")
                .until(
                        () -> {
                            Child child = next(role);
                            child.pause();
                            if (holdsTransaction(role)) {
                                return List.of(child);
                            }
                            child.resume();
                            return List.<Child>of();
                        },
                        caught -> !caught.isEmpty())
                .get(0);
    }

    /** The running instance's transactions come and go, while the frozen one's stays. */
    private boolean holdsTransaction(Role role) throws Exception {
        Set<String> open = openTransactions(role);
        for (int look = 0; look < 10 && !open.isEmpty(); look++) {
            Thread.sleep(CONFIRMATION.toMillis() / 10);
            open.retainAll(openTransactions(role));
        }
        return !open.isEmpty();
    }

    private Set<String> openTransactions(Role role) throws Exception {
        ListTransactionsOptions ongoing = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        List<String> ids = site.admin.listTransactions(ongoing).all().get().stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(role.group))
                .toList();
        return site.admin.describeTransactions(ids).all().get().entrySet().stream()
                .filter(entry -> entry.getValue().state() == TransactionState.ONGOING)
                .map(entry -> entry.getKey() + " since " + entry.getValue().transactionStartTimeMs())
                .collect(Collectors.toSet());
    }

    /** Kills the leader of the first partition of the pairs topic. */
    void killBroker() throws Exception {
        String pairs = site.kafka.topic(Topic.PAIRS);
        int leader = site.admin
                .describeTopics(List.of(pairs))
                .allTopicNames()
                .get()
                .get(pairs)
                .partitions()
                .get(0)
                .leader()
                .id();
        site.brokers.get(leader).kill();
    }

    void wipeState() throws IOException {
        for (Instance instance : site.instances) {
            instance.process().kill();
            try (Stream<Path> files = Files.walk(instance.state())) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Has the cleaner remove records from the topics that restarts read, and waits until it has. */
    void compact() throws Exception {
        List<String> topics = List.of(
                site.kafka.topic(Topic.PAIRS),
                site.kafka.id("ingest-votes-changelog"),
                site.kafka.topic(Topic.SOLUTIONS));
        try (Consumer<byte[], byte[]> consumer = site.kafka.consumer(Map.of("isolation.level", "read_uncommitted"))) {
            // Solutions shrinks only after a checkpoint, which a short run need not reach.
            Map<TopicPartition, Long> ends = consumer.endOffsets(topics.stream()
                    .limit(2)
                    .map(topic -> new TopicPartition(topic, 0))
                    .toList());
            Map<TopicPartition, Long> before = new HashMap<>();
            ends.forEach((partition, end) -> before.put(partition, count(consumer, partition, end)));
            configure(topics, AlterConfigOp.OpType.SET);
            for (TopicPartition partition : ends.keySet()) {
                patiently()
                        .alias("compaction of " + partition)
                        .until(() -> count(consumer, partition, ends.get(partition)) < before.get(partition));
            }
            configure(topics, AlterConfigOp.OpType.DELETE);
        }
    }

    private void configure(List<String> topics, AlterConfigOp.OpType operation) throws Exception {
        Collection<AlterConfigOp> eager = List.of(
                new AlterConfigOp(new ConfigEntry("segment.ms", "2000"), operation),
                new AlterConfigOp(new ConfigEntry("min.cleanable.dirty.ratio", "0"), operation));
        site.admin
                .incrementalAlterConfigs(topics.stream()
                        .collect(Collectors.toMap(
                                topic -> new ConfigResource(ConfigResource.Type.TOPIC, topic), topic -> eager)))
                .all()
                .get();
    }

    private static long count(Consumer<byte[], byte[]> consumer, TopicPartition partition, long end) {
        consumer.assign(List.of(partition));
        consumer.seekToBeginning(List.of(partition));
        long count = 0;
        while (consumer.position(partition) < end) {
            count += consumer.poll(Duration.ofMillis(100)).records(partition).stream()
                    .filter(record -> record.offset() < end)
                    .count();
        }
        return count;
    }
}
