package dev.coterie.protocol.internal.kafka;

import static dev.coterie.protocol.internal.kafka.KafkaCalls.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** The topics as they exist in a cluster, after their policies and partition counts have been checked. */
public final class TopicLayout {
    public static final int DEFAULT_PARTITIONS = 4;

    private static final Duration PROPAGATION = Duration.ofSeconds(30);

    private final Map<Topic, Integer> partitions = new EnumMap<>(Topic.class);
    private final int replicationFactor;

    private TopicLayout(Map<Topic, TopicDescription> topics) {
        int replicas = 1;
        for (Map.Entry<Topic, TopicDescription> topic : topics.entrySet()) {
            partitions.put(topic.getKey(), topic.getValue().partitions().size());
            if (topic.getKey() == Topic.PAIRS) {
                replicas = topic.getValue().partitions().get(0).replicas().size();
            }
        }
        replicationFactor = replicas;
    }

    /** {@link #ensure(KafkaSettings, Integer, Integer)} with the default sizes. */
    public static TopicLayout ensure(KafkaSettings kafka) {
        return ensure(kafka, null, null);
    }

    /**
     * Creates the topics that are missing and checks them all. Safe to run from several processes at once.
     *
     * @param partitions of new topics; by default that of an existing {@code pairs}, else {@link #DEFAULT_PARTITIONS}
     * @param replicationFactor of new topics; by default the number of brokers, up to three
     * @throws KafkaSetupException within seconds if Kafka is out of reach, or if a topic is wrong
     */
    public static TopicLayout ensure(
            KafkaSettings kafka, @Nullable Integer partitions, @Nullable Integer replicationFactor) {
        try (Admin admin = kafka.admin()) {
            int brokers = KafkaCalls.countBrokers(admin);
            Map<Topic, TopicDescription> topics = describe(admin, kafka);
            if (topics.size() < Topic.values().length) {
                TopicDescription pairs = topics.get(Topic.PAIRS);
                int wanted = partitions != null ? partitions : DEFAULT_PARTITIONS;
                int count = pairs != null ? pairs.partitions().size() : wanted;
                int replicas = replicationFactor != null ? replicationFactor : Math.min(3, brokers);
                create(admin, kafka, topics.keySet(), count, replicas);
            }
            TopicLayout layout = inspect(admin, kafka);
            FirstPartitionCounts.checkAndRecord(kafka, layout);
            layout.checkCounts(kafka, partitions);
            return layout;
        } catch (KafkaException e) {
            throw KafkaCalls.explain(kafka, e);
        }
    }

    /** The layout for a client, which needs fewer rights than a role. Empty if no role has created the topics yet. */
    public static Optional<TopicLayout> find(KafkaSettings kafka) {
        try (Admin admin = kafka.admin()) {
            KafkaCalls.countBrokers(admin);
            Map<Topic, TopicDescription> topics = describe(admin, kafka);
            return topics.size() == Topic.values().length ? Optional.of(new TopicLayout(topics)) : Optional.empty();
        } catch (KafkaException e) {
            throw KafkaCalls.explain(kafka, e);
        }
    }

    /** The same for {@code pairs} and {@code solutions}. */
    public int partitions(Topic topic) {
        return partitions.getOrDefault(topic, 0);
    }

    public int replicationFactor() {
        return replicationFactor;
    }

    /** Survives the loss of one broker where there are three replicas, without acknowledging a single copy. */
    public static int minInSyncReplicas(int replicationFactor) {
        return replicationFactor >= 3 ? 2 : 1;
    }

    private static Map<Topic, TopicDescription> describe(Admin admin, KafkaSettings kafka) {
        List<Topic> all = List.of(Topic.values());
        List<String> names = all.stream().map(kafka::topic).toList();
        Map<Topic, TopicDescription> topics = new EnumMap<>(Topic.class);
        admin.describeTopics(names).topicNameValues().forEach((name, description) -> {
            try {
                topics.put(all.get(names.indexOf(name)), await(description));
            } catch (UnknownTopicOrPartitionException absent) {
                // The caller sees what is missing from the result.
            }
        });
        return topics;
    }

    private static void create(Admin admin, KafkaSettings kafka, Set<Topic> existing, int partitions, int replicas) {
        List<NewTopic> missing = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            if (!existing.contains(topic)) {
                Map<String, String> config = topic.config();
                config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(minInSyncReplicas(replicas)));
                int count = topic == Topic.LAYOUT || topic == Topic.REJECTED ? 1 : partitions;
                missing.add(new NewTopic(kafka.topic(topic), count, (short) replicas).configs(config));
            }
        }
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                await(creation);
            } catch (TopicExistsException raced) {
                // Another process was quicker. Its topic is checked like any other.
            }
        }
    }

    /** A broker may not yet know of a topic that the controller has just created. */
    private static TopicLayout inspect(Admin admin, KafkaSettings kafka) {
        long start = System.nanoTime();
        while (System.nanoTime() - start < PROPAGATION.toNanos()) {
            Map<Topic, TopicDescription> topics = describe(admin, kafka);
            if (topics.size() == Topic.values().length && checkPolicies(admin, kafka)) {
                awaitLeaders(admin, topics.values());
                return new TopicLayout(topics);
            }
            try {
                Thread.sleep(50);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
        throw new KafkaSetupException("The topics " + kafka.prefix() + "* were created but do not appear: "
                + "check the health of the brokers at " + kafka.bootstrapServers());
    }

    /**
     * A new partition is listed before its leader has opened it. If the leader then refuses a producer's first batch
     * but takes the second, the first is out of sequence for good.
     */
    private static void awaitLeaders(Admin admin, Collection<TopicDescription> topics) {
        Map<TopicPartition, OffsetSpec> all = new HashMap<>();
        for (TopicDescription topic : topics) {
            int count = topic.partitions().size();
            Partitions.all(topic.name(), count).forEach(partition -> all.put(partition, OffsetSpec.latest()));
        }
        await(admin.listOffsets(all).all());
    }

    /** Returns false if a topic is not visible yet. */
    private static boolean checkPolicies(Admin admin, KafkaSettings kafka) {
        return Stream.of(Topic.values())
                .allMatch(topic -> TopicConfigs.checkPolicy(admin, kafka, kafka.topic(topic), topic.compacted()));
    }

    private void checkCounts(KafkaSettings kafka, @Nullable Integer wanted) {
        int count = partitions(Topic.PAIRS);
        if (partitions(Topic.SOLUTIONS) != count) {
            throw new KafkaSetupException("Topic " + kafka.topic(Topic.SOLUTIONS) + " has "
                    + partitions(Topic.SOLUTIONS) + " partitions but " + kafka.topic(Topic.PAIRS) + " has " + count
                    + ": delete both and " + kafka.topic(Topic.LAYOUT) + ", and create them with equal counts");
        }
        if (wanted != null && wanted != count) {
            throw new KafkaSetupException("Topic " + kafka.topic(Topic.PAIRS) + " has " + count + " partitions, not "
                    + wanted + ", and graphs cannot move: leave out --partitions, or use a new --topic-prefix");
        }
    }
}
