package dev.coterie.protocol.internal.kafka;

import static dev.coterie.protocol.internal.kafka.KafkaCalls.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Describes, creates and deletes Coterie's topics. The client stays its caller's to close. */
public record TopicAdmin(Admin admin, KafkaSettings kafka) {
    /** How long a broker may take to learn of a topic that the controller has created or deleted. */
    private static final Duration PROPAGATION = Duration.ofSeconds(30);

    /** The topics that exist. */
    public Map<Topic, TopicDescription> describe() {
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

    /** Describes the topics until they are as expected or patience ends, and returns the last description. */
    Map<Topic, TopicDescription> describeUntil(Predicate<Map<Topic, TopicDescription>> expected, Duration patience) {
        long start = System.nanoTime();
        Map<Topic, TopicDescription> topics = describe();
        while (!expected.test(topics) && System.nanoTime() - start < patience.toNanos()) {
            KafkaCalls.pause(Duration.ofMillis(50));
            topics = describe();
        }
        return topics;
    }

    /**
     * Creates the topics that are missing, and describes them all once they have leaders and the right policy.
     *
     * @param recorded the partition counts that topics had before
     * @param partitions of the others, unless {@code pairs} or its like already has a count
     */
    Map<Topic, TopicDescription> createMissing(
            Map<Topic, Integer> recorded, @Nullable Integer partitions, @Nullable Integer replicas) {
        Map<Topic, TopicDescription> present = describe();
        Map<Topic, Integer> counts = RecordedLayout.of(present).partitions();
        counts.putAll(recorded);
        int usual = Stream.of(Topic.PAIRS, Topic.SOLUTIONS, Topic.CHANGELOG)
                .flatMap(topic -> Stream.ofNullable(counts.get(topic)))
                .findFirst()
                .orElse(partitions != null ? partitions : TopicLayout.DEFAULT_PARTITIONS);
        List<Topic> all = List.of(Topic.values());
        Map<Topic, Integer> missing = new EnumMap<>(Topic.class);
        for (Topic topic : all) {
            if (!present.containsKey(topic)) {
                boolean single = topic == Topic.LAYOUT || topic == Topic.REJECTED;
                missing.put(topic, counts.getOrDefault(topic, single ? 1 : usual));
            }
        }
        create(missing, replicas != null ? replicas : Math.min(3, KafkaCalls.countBrokers(admin)));

        Map<Topic, TopicDescription> topics = describeUntil(
                found -> found.keySet().containsAll(all)
                        && all.stream().allMatch(topic -> TopicConfigs.checkPolicy(admin, kafka, topic)),
                PROPAGATION);
        if (!topics.keySet().containsAll(all)) {
            throw new KafkaSetupException("The topics " + kafka.prefix() + "* were created but do not appear: "
                    + "check the health of the brokers at " + kafka.bootstrapServers());
        }
        // A new partition is listed before its leader has opened it. If the leader then refuses a producer's first
        // batch but takes the second, the first is out of sequence for good.
        ends(partitionsOf(topics.values()), IsolationLevel.READ_UNCOMMITTED);
        return topics;
    }

    /** Creates topics with these partition counts. One that another process has just created is left as it is. */
    void create(Map<Topic, Integer> partitions, int replicas) {
        List<NewTopic> topics = new ArrayList<>();
        partitions.forEach((topic, count) -> {
            Map<String, String> config = topic.config();
            config.put(
                    TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(TopicLayout.minInSyncReplicas(replicas)));
            topics.add(new NewTopic(kafka.topic(topic), count, (short) replicas).configs(config));
        });
        for (KafkaFuture<Void> creation : admin.createTopics(topics).values().values()) {
            try {
                await(creation);
            } catch (TopicExistsException raced) {
                // The other's topic is checked like any other.
            }
        }
    }

    /** Deletes topics that exist, and waits until they are gone. */
    void delete(Collection<Topic> topics) {
        await(admin.deleteTopics(topics.stream().map(kafka::topic).toList()).all());
        describeUntil(now -> topics.stream().noneMatch(now::containsKey), PROPAGATION);
    }

    /** The high watermarks or, for {@code READ_COMMITTED}, the last stable offsets. Waits for the partitions' leaders. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, IsolationLevel level) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions.forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        await(admin.listOffsets(wanted, new ListOffsetsOptions(level)).all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    public static List<TopicPartition> partitionsOf(Collection<TopicDescription> topics) {
        return topics.stream()
                .flatMap(
                        topic -> Partitions.all(topic.name(), topic.partitions().size()).stream())
                .toList();
    }
}
