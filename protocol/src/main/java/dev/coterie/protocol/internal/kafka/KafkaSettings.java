package dev.coterie.protocol.internal.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * Where Kafka is and how to talk to it. A client's configuration is, from weakest to strongest: the defaults here,
 * the operator's {@code clientProperties}, and what the caller requires.
 *
 * @param prefix starts the name of every topic, consumer group and transactional id
 * @param clientProperties passed to every client; the values may be secrets and are never printed
 */
public record KafkaSettings(String bootstrapServers, String prefix, Map<String, String> clientProperties) {
    public static final String DEFAULT_PREFIX = "coterie.";

    /**
     * A transaction's first batch may have to wait for the previous commit to settle. A second batch that is already
     * in flight is then refused as out of order, which the broker logs as an error and the producer pays a pause for.
     */
    public static final Map<String, Integer> TRANSACTION_TUNING =
            Map.of(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1, ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 20);

    private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9._-]{0,128}");

    /** The guarantees rest on these, so an operator's file that was written for other programs cannot set them. */
    private static final Set<String> RESERVED = Set.of(
            "bootstrap.servers",
            "group.id",
            "group.instance.id",
            "group.protocol",
            "group.remote.assignor",
            "transactional.id",
            "acks",
            "enable.idempotence",
            "enable.auto.commit",
            "auto.offset.reset",
            "isolation.level",
            "allow.auto.create.topics",
            "key.serializer",
            "value.serializer",
            "key.deserializer",
            "value.deserializer");

    /** Kafka Streams lets a property name one of its clients, and then prefers it to any other. */
    private static final Pattern STREAMS_CLIENT =
            Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer|producer|admin)\\.");

    public KafkaSettings {
        if (!PREFIX.matcher(prefix).matches()) {
            throw new IllegalArgumentException(
                    "The topic prefix is '" + prefix + "': use up to 128 letters, digits, '.', '_' and '-'");
        }
        Map<String, String> passed = new HashMap<>(clientProperties);
        passed.keySet().removeIf(KafkaSettings::reserved);
        clientProperties = Map.copyOf(passed);
    }

    public KafkaSettings(String bootstrapServers, String prefix) {
        this(bootstrapServers, prefix, Map.of());
    }

    /** Beside {@link #RESERVED}: Streams' handlers could skip a record, and an extractor drop one. */
    static boolean reserved(String property) {
        return RESERVED.contains(STREAMS_CLIENT.matcher(property).replaceFirst(""))
                || property.endsWith(".exception.handler")
                || property.equals("default.timestamp.extractor");
    }

    public String topic(Topic topic) {
        return prefix + topic.suffix();
    }

    /** The name of a consumer group or a transactional id. */
    public String id(String name) {
        return prefix + name;
    }

    /** What every kind of client needs. The map is the caller's to change. */
    public Map<String, Object> commonConfig() {
        Map<String, Object> config = new HashMap<>();
        config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        config.putAll(clientProperties);
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return config;
    }

    public Admin admin() {
        return Admin.create(commonConfig());
    }

    /** An idempotent producer that waits for all in-sync replicas. */
    public KafkaProducer<byte[], byte[]> producer(Map<String, ?> required) {
        Map<String, Object> config = commonConfig();
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        if (required.containsKey(ProducerConfig.TRANSACTIONAL_ID_CONFIG)) {
            TRANSACTION_TUNING.forEach(config::putIfAbsent);
        }
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.putAll(required);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer of committed records that starts at the beginning, and neither commits nor creates topics. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, ?> required) {
        Map<String, Object> config = commonConfig();
        config.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.putAll(required);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers + ", prefix '" + prefix + "', client properties "
                + new TreeSet<>(clientProperties.keySet());
    }
}
