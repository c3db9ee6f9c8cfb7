package dev.coterie.protocol.internal.kafka;

import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.config.TopicConfig;

/** The topics, named without their prefix, and the configuration that each is created with. */
public enum Topic {
    OBSERVATIONS("observations", false),
    REJECTED("rejected", false),
    /** Kafka Streams derives this name and the next from ingest's group, and from the names in its topology. */
    REPARTITION("ingest-by-graph-repartition", false),
    CHANGELOG("ingest-votes-changelog", true),
    PAIRS("pairs", true),
    SOLUTIONS("solutions", true),
    CLUSTERINGS("clusterings", true),
    ASSIGNMENTS("assignments", true),
    CLUSTER_EVENTS("cluster-events", false),
    /** Remembers the other topics' ids and partition counts, so that a change is noticed. */
    LAYOUT("layout", true);

    /** How long tombstones stay. A reader of a compacted topic that lagged for longer must rebuild. */
    public static final Duration TOMBSTONE_RETENTION = Duration.ofDays(1);

    /** Leaves room for headers around a record that only just fitted into {@code observations}. */
    public static final int MAX_REJECTED_BYTES = 2 << 20;

    private final String suffix;
    private final boolean compacted;

    Topic(String suffix, boolean compacted) {
        this.suffix = suffix;
        this.compacted = compacted;
    }

    public String suffix() {
        return suffix;
    }

    public boolean compacted() {
        return compacted;
    }

    /** The topics whose loss must be noticed. Nothing depends on what the other two hold, so they are made anew. */
    static Set<Topic> remembered() {
        return EnumSet.complementOf(EnumSet.of(REJECTED, LAYOUT));
    }

    /** Whether a key must stay on its partition, so that the partition count can never change. */
    boolean keyed() {
        return this != OBSERVATIONS && this != REJECTED;
    }

    Map<String, String> config() {
        Map<String, String> config = new HashMap<>(compacted ? compaction() : expiry());
        if (this == REJECTED) {
            config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(MAX_REJECTED_BYTES));
        } else if (this == REPARTITION) {
            // Ingest deletes the batches that it has read. They hold the original records, and only a closed segment
            // goes.
            config.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
            config.put(TopicConfig.SEGMENT_MS_CONFIG, millis(Duration.ofHours(1)));
            config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(50 << 20));
        }
        return config;
    }

    /** Compaction with a deadline, which bounds how long deleted bytes stay on disk. */
    public static Map<String, String> compaction() {
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
                TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, millis(Duration.ofDays(1)),
                TopicConfig.DELETE_RETENTION_MS_CONFIG, millis(TOMBSTONE_RETENTION),
                TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(128 << 20));
    }

    private static Map<String, String> expiry() {
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_MS_CONFIG,
                millis(Duration.ofDays(7)),
                // A broker-wide limit on size would delete input that has not been read.
                TopicConfig.RETENTION_BYTES_CONFIG,
                "-1",
                TopicConfig.SEGMENT_MS_CONFIG,
                millis(Duration.ofDays(1)));
    }

    private static String millis(Duration duration) {
        return Long.toString(duration.toMillis());
    }
}
