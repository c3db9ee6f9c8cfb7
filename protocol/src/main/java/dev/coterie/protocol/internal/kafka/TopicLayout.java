package dev.coterie.protocol.internal.kafka;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** The topics as they exist in a cluster, after their identities, policies and partition counts have been checked. */
public final class TopicLayout {
    public static final int DEFAULT_PARTITIONS = 4;

    // Recorded in the place of a lost topic's id while a repair is under way.
    private static final String KEPT = "kept";
    private static final String REBUILDING = "rebuilding";

    private final Map<Topic, TopicDescription> topics;

    private TopicLayout(Map<Topic, TopicDescription> topics) {
        this.topics = topics;
    }

    /** {@link #ensure(KafkaSettings, Integer, Integer)} with the default sizes. */
    public static TopicLayout ensure(KafkaSettings kafka) {
        return ensure(kafka, null, null);
    }

    /**
     * Creates the topics that never existed and checks them all. Safe to run from several processes at once.
     *
     * @param partitions of new topics; by default that of an existing {@code pairs}, else {@link #DEFAULT_PARTITIONS}
     * @param replicationFactor of new topics; by default the number of brokers, up to three
     * @throws KafkaSetupException within seconds if Kafka is out of reach, or if a topic is wrong
     * @throws LostTopicException if a topic is not the one that was there before
     */
    public static TopicLayout ensure(
            KafkaSettings kafka, @Nullable Integer partitions, @Nullable Integer replicationFactor) {
        return withAdmin(kafka, admin -> {
            RecordedLayout recorded = RecordedLayout.read(admin);
            requireNone(kafka, recorded.lostTopics(admin));
            TopicLayout layout =
                    new TopicLayout(admin.createMissing(recorded.partitions(), partitions, replicationFactor));
            layout.checkCounts(kafka, recorded, partitions);
            if (!RecordedLayout.of(layout.topics).equals(recorded)) {
                layout.record(kafka);
            }
            return layout;
        });
    }

    /**
     * The layout for a client, which needs fewer rights than a role. Empty if no role has created the topics yet.
     *
     * @throws LostTopicException if a topic is lost, as far as the client's rights let it see
     */
    public static Optional<TopicLayout> find(KafkaSettings kafka) {
        return withAdmin(kafka, admin -> {
            RecordedLayout recorded;
            try {
                recorded = RecordedLayout.read(admin);
            } catch (AuthorizationException mayNotReadLayout) {
                recorded = RecordedLayout.NONE;
            }
            requireNone(kafka, recorded.lostTopics(admin));
            Map<Topic, TopicDescription> topics = admin.describe();
            // Clients do not use ingest's own two, which an earlier release created only once ingest ran.
            boolean whole =
                    topics.keySet().containsAll(EnumSet.complementOf(EnumSet.of(Topic.REPARTITION, Topic.CHANGELOG)));
            return whole ? Optional.of(new TopicLayout(topics)) : Optional.empty();
        });
    }

    /** The topics that are missing, or are not the ones that were recorded. */
    public static Set<Topic> lost(TopicAdmin admin) {
        return RecordedLayout.read(admin).lostTopics(admin);
    }

    /** Whether a repair has begun to fill the topic, so that its records must not be taken for a whole copy. */
    public static boolean halfBuilt(TopicAdmin admin, Topic topic) {
        return REBUILDING.equals(RecordedLayout.read(admin).ids().get(topic));
    }

    /**
     * Puts empty topics in the place of lost ones, but for those to {@code keep} if they are there. They still count as
     * lost until {@link #record}, so no role starts on one that is half filled.
     */
    public static TopicLayout recreate(TopicAdmin admin, Set<Topic> lost, Set<Topic> keep) {
        RecordedLayout recorded = RecordedLayout.read(admin);
        Map<Topic, TopicDescription> present = admin.describe();
        int replicas = new TopicLayout(present).replicationFactor();
        admin.create(Map.of(Topic.LAYOUT, 1), replicas);
        RecordedLayout pending = new RecordedLayout(
                recorded.partitions(), RecordedLayout.of(present).ids());
        lost.forEach(topic -> pending.ids().put(topic, keep.contains(topic) ? KEPT : REBUILDING));
        pending.write(admin.kafka());

        admin.delete(lost.stream()
                .filter(topic -> present.containsKey(topic) && !keep.contains(topic))
                .toList());
        TopicLayout layout = new TopicLayout(admin.createMissing(recorded.partitions(), null, replicas));
        layout.checkCounts(admin.kafka(), recorded, null);
        return layout;
    }

    /** Makes these topics the ones that every later start expects. */
    public void record(KafkaSettings kafka) {
        RecordedLayout.of(topics).write(kafka);
    }

    /**
     * Describes the topics again, for a process that runs on this layout.
     *
     * @throws LostTopicException if one has been deleted or replaced since
     */
    public Map<Topic, TopicDescription> verify(TopicAdmin admin) {
        RecordedLayout expected = RecordedLayout.of(topics);
        Map<Topic, TopicDescription> now = expected.awaitTopics(admin);
        requireNone(admin.kafka(), expected.replacedIn(now));
        return now;
    }

    /** Whether a topic that was just described is still the one of this layout. */
    public boolean has(TopicDescription described) {
        return topics.values().stream().anyMatch(known -> known.topicId().equals(described.topicId()));
    }

    /** The same for {@code pairs}, {@code solutions} and ingest's own topics. */
    public int partitions(Topic topic) {
        TopicDescription description = topics.get(topic);
        return description == null ? 0 : description.partitions().size();
    }

    public int replicationFactor() {
        return Stream.concat(Stream.ofNullable(topics.get(Topic.PAIRS)), topics.values().stream())
                .map(topic -> topic.partitions().get(0).replicas().size())
                .findFirst()
                .orElse(1);
    }

    /** Survives the loss of one broker where there are three replicas, without acknowledging a single copy. */
    public static int minInSyncReplicas(int replicationFactor) {
        return replicationFactor >= 3 ? 2 : 1;
    }

    private static <T> T withAdmin(KafkaSettings kafka, Function<TopicAdmin, T> work) {
        try (Admin admin = kafka.admin()) {
            KafkaCalls.countBrokers(admin);
            return work.apply(new TopicAdmin(admin, kafka));
        } catch (KafkaException e) {
            throw KafkaCalls.explain(kafka, e);
        }
    }

    private static void requireNone(KafkaSettings kafka, Set<Topic> lost) {
        if (!lost.isEmpty()) {
            throw new LostTopicException(kafka, lost);
        }
    }

    private void checkCounts(KafkaSettings kafka, RecordedLayout recorded, @Nullable Integer wanted) {
        recorded.partitions().forEach((topic, first) -> {
            if (first != partitions(topic)) {
                throw new KafkaSetupException("Topic " + kafka.topic(topic) + " had " + first
                        + " partitions and now has " + partitions(topic) + ", which scatters its keys: stop every role,"
                        + " delete the topic, and run 'coterie repair', which says what it can rebuild");
            }
        });
        int count = partitions(Topic.PAIRS);
        for (Topic topic : List.of(Topic.SOLUTIONS, Topic.REPARTITION, Topic.CHANGELOG)) {
            if (partitions(topic) != count) {
                throw new KafkaSetupException("Topic " + kafka.topic(topic) + " has " + partitions(topic)
                        + " partitions but " + kafka.topic(Topic.PAIRS) + " has " + count
                        + ": create them with equal counts, or leave that to Coterie");
            }
        }
        if (wanted != null && wanted != count) {
            throw new KafkaSetupException("Topic " + kafka.topic(Topic.PAIRS) + " has " + count + " partitions, not "
                    + wanted + ", and graphs cannot move: leave out --partitions, or use a new --topic-prefix");
        }
    }
}
