package dev.coterie.protocol.internal.kafka;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Reads the configuration of topics, which an operator or a broker's auto-creation may have chosen. */
public final class TopicConfigs {
    private TopicConfigs() {}

    /**
     * Returns false if there is no such topic.
     *
     * @throws KafkaSetupException if its cleanup policy is wrong
     */
    static boolean checkPolicy(Admin admin, KafkaSettings kafka, Topic checked) {
        String topic = kafka.topic(checked);
        String wanted = checked.compacted() ? TopicConfig.CLEANUP_POLICY_COMPACT : TopicConfig.CLEANUP_POLICY_DELETE;
        Optional<String> actual = value(admin, topic, TopicConfig.CLEANUP_POLICY_CONFIG);
        if (actual.isPresent() && !actual.get().equals(wanted)) {
            throw new KafkaSetupException("Topic " + topic + " has cleanup.policy=" + actual.get()
                    + ", which loses records: run kafka-configs.sh --bootstrap-server " + kafka.bootstrapServers()
                    + " --alter --topic " + topic + " --add-config cleanup.policy=" + wanted);
        }
        return actual.isPresent();
    }

    /** The largest record that {@code rejected} takes, up to what Coterie creates it with. */
    public static int maxRejectedBytes(Admin admin, KafkaSettings kafka) {
        return value(admin, kafka.topic(Topic.REJECTED), TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                .map(bytes -> Math.min(Integer.parseInt(bytes), Topic.MAX_REJECTED_BYTES))
                .orElse(Topic.MAX_REJECTED_BYTES);
    }

    private static Optional<String> value(Admin admin, String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            Config config = KafkaCalls.await(
                            admin.describeConfigs(List.of(resource)).all())
                    .get(resource);
            return Optional.ofNullable(config).map(all -> all.get(name)).map(ConfigEntry::value);
        } catch (UnknownTopicOrPartitionException absent) {
            return Optional.empty();
        }
    }
}
