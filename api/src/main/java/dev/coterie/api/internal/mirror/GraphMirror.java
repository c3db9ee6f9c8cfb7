package dev.coterie.api.internal.mirror;

import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.api.internal.loop.RetryLoop;
import dev.coterie.protocol.internal.kafka.CatchUpTracker;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every graph, read from all partitions of {@code pairs} and {@code solutions}.
 *
 * <p>About once a second the mirror asks for the end offsets, which also shows whether Kafka is there. Once it has read
 * up to them it is known to be current as of the time that it asked.
 *
 * <pre>
 *   loading   --reached the ends--> following
 *   following --not current for half the life of a tombstone, or the log was cut--> loading
 * </pre>
 *
 * <p>While it loads again, the graphs that it had are still served. A graph that is being read, or has a large version
 * to take in, falls behind alone: see {@link GraphUpdater}.
 */
public final class GraphMirror implements RetryLoop.Task {
    private static final Logger LOG = LoggerFactory.getLogger(GraphMirror.class);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private final InstantSource clock;
    private final String pairsTopic;
    private final List<TopicPartition> partitions = new ArrayList<>();
    private final Consumer<byte[], byte[]> consumer;
    private final KafkaClientMetrics clientMetrics;
    private final Counter rebuilds;

    private final Instant startedAt;
    /** Has a thread for each graph that is behind, and none otherwise. */
    private final ExecutorService updates = Executors.newCachedThreadPool(this::updateThread);

    private Replica reading = new Replica(updates);
    private CatchUpTracker catchUp;

    private Instant checkedAt = Instant.EPOCH;

    private volatile @Nullable Replica served;
    private volatile @Nullable Throwable updateFailure;
    private volatile long lag;

    public GraphMirror(KafkaSettings kafka, TopicLayout layout, InstantSource clock, MeterRegistry registry) {
        this.clock = clock;
        startedAt = clock.instant();
        catchUp = new CatchUpTracker(clock.millis());
        pairsTopic = kafka.topic(Topic.PAIRS);
        partitions.addAll(Partitions.all(pairsTopic, layout.partitions(Topic.PAIRS)));
        partitions.addAll(Partitions.all(kafka.topic(Topic.SOLUTIONS), layout.partitions(Topic.SOLUTIONS)));
        consumer = kafka.consumer(Map.of(
                ConsumerConfig.CLIENT_ID_CONFIG, "coterie-mirror",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none",
                // Asking for the end offsets queues behind a waiting fetch.
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100));
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        clientMetrics = new KafkaClientMetrics(consumer);
        clientMetrics.bindTo(registry);
        rebuilds = Counter.builder("coterie.mirror.rebuilds")
                .description("Times that the mirror had to read its topics again")
                .register(registry);
        Gauge.builder("coterie.mirror.lag.records", () -> lag)
                .description("Offsets of pairs and solutions that the mirror has yet to read")
                .register(registry);
        Gauge.builder("coterie.mirror.age.seconds", () -> age().toMillis() / 1e3)
                .description("Time since the mirror was last known to be current")
                .register(registry);
    }

    /** The graphs by name, deleted ones among them, or empty until the first load is complete. */
    public Optional<Map<String, GraphState>> graphs() {
        return Optional.ofNullable(served).map(replica -> replica.graphs);
    }

    /** The time since the served graphs were last known to be current. */
    public Duration age() {
        Replica replica = served;
        return since(replica == null ? startedAt : replica.currentAt());
    }

    /** The same for one graph. */
    public Duration age(String graph) {
        Replica replica = served;
        return since(replica == null ? startedAt : replica.currentAt(graph));
    }

    private Duration since(Instant currentAt) {
        Duration age = Duration.between(currentAt, clock.instant());
        return age.isNegative() ? Duration.ZERO : age;
    }

    @Override
    public void step() {
        if (updateFailure != null) {
            throw new IllegalStateException("A change could not be applied to its graph", updateFailure);
        }
        Instant now = clock.instant();
        try {
            // After an outage this is the first to ask for a position, and so to learn that a log was cut.
            if (Duration.between(checkedAt, now).abs().compareTo(CHECK_INTERVAL) >= 0) {
                check(now);
            }
            pauseCongested();
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                if (record.topic().equals(pairsTopic)) {
                    reading.acceptPair(record);
                } else {
                    reading.acceptSolution(record);
                }
            }
            noteProgress();
        } catch (OffsetOutOfRangeException e) {
            rebuild("its place in " + e.partitions() + " is gone");
        }
    }

    private void check(Instant now) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
        if (catchUp.mayHaveMissedTombstones(now.toEpochMilli())) {
            rebuild("it may have missed deletions since " + Instant.ofEpochMilli(catchUp.currentAt()));
        }
        lag = Partitions.remaining(ends, this::position);
        checkedAt = now;
        catchUp.noteEnds(ends, now.toEpochMilli());
    }

    private void noteProgress() {
        if (catchUp.notePositions(this::position, clock.millis()) && catchUp.caughtUp()) {
            reading.readUpTo(Instant.ofEpochMilli(catchUp.currentAt()));
        }
        if (!reading.equals(served) && reading.currentAt().isAfter(Instant.MIN)) {
            served = reading;
        }
    }

    private void pauseCongested() {
        Set<TopicPartition> congested = reading.congested();
        if (!congested.equals(consumer.paused())) {
            consumer.resume(partitions);
            consumer.pause(congested);
        }
    }

    private Thread updateThread(Runnable work) {
        Thread thread = new Thread(work, "coterie-mirror-update");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((unused, failure) -> updateFailure = failure);
        return thread;
    }

    private long position(TopicPartition partition) {
        return consumer.position(partition, PATIENCE);
    }

    private void rebuild(String reason) {
        LOG.warn("The mirror starts again from the beginning: {}", reason);
        rebuilds.increment();
        reading = new Replica(updates);
        catchUp = new CatchUpTracker(clock.millis());
        consumer.seekToBeginning(partitions);
    }

    @Override
    public void close() {
        updates.shutdown();
        clientMetrics.close();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
