package dev.coterie.worker.internal.kafka;

import dev.coterie.protocol.internal.kafka.ConsumerGroup;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.round.GraphStatistics;
import dev.coterie.worker.internal.round.RoundContext;
import dev.coterie.worker.internal.round.StepUrgency;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One consumer's membership of the workers' group, and the partitions that it brings. Used by one thread. */
final class GroupMember implements ConsumerRebalanceListener, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(GroupMember.class);

    /** Reading pauses while this many changes of a partition wait for their rounds. */
    private static final int MOST_WAITING = 200_000;

    private static final long CENSUS_MILLIS = 100;
    private static final long REBUILD_PAUSE_MILLIS = 1000;
    private static final int SESSION_TIMEOUT_MILLIS = 10_000;

    private final KafkaSettings kafka;
    private final RoundContext context;
    private final long graphBytes;
    private final WorkerMetrics metrics;
    private final Consumer<byte[], byte[]> consumer;
    private final KafkaClientMetrics clientMetrics;
    private final OffsetPoller poller;
    private final Map<TopicPartition, OwnedPartition> owned = new HashMap<>();
    private StepUrgency activity = StepUrgency.SOLVING;
    private boolean joined;
    private long censusAt = Long.MIN_VALUE;
    private long rebuildAt = Long.MIN_VALUE;

    GroupMember(KafkaSettings kafka, TopicLayout layout, RoundContext context, long graphBytes, WorkerMetrics metrics) {
        this.kafka = kafka;
        this.context = context;
        this.graphBytes = graphBytes;
        this.metrics = metrics;
        consumer = kafka.consumer(groupConfig(kafka));
        clientMetrics = new KafkaClientMetrics(consumer);
        clientMetrics.bindTo(metrics.registry());
        poller = new OffsetPoller(kafka, layout);
        consumer.subscribe(List.of(kafka.topic(Topic.PAIRS)), this);
    }

    /** Reads what has arrived, and does what is due. */
    void turn() {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(activity.pauseMillis()));
        long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        Set<Integer> numbers =
                owned.keySet().stream().map(TopicPartition::partition).collect(Collectors.toSet());
        PolledOffsets offsets = poller.latest(numbers, now);
        activity = joined ? StepUrgency.NONE : StepUrgency.SOLVING;
        for (Map.Entry<TopicPartition, OwnedPartition> entry : List.copyOf(owned.entrySet())) {
            TopicPartition key = entry.getKey();
            OwnedPartition partition = entry.getValue();
            if (mustRebuild(key, partition, now)) {
                rebuild(key);
                continue;
            }
            partition.accept(records.records(key));
            trackPosition(key, partition);
            activity = activity.max(partition.step(offsets, consumer.groupMetadata(), now));
            throttle(key, partition.graphs.waitingChanges() > MOST_WAITING);
        }
        if (now >= censusAt || activity == StepUrgency.NONE) {
            censusAt = now + CENSUS_MILLIS;
            takeCensus();
        }
    }

    Optional<String> whyNotReady() {
        if (poller.problem().isPresent()) {
            return poller.problem();
        }
        if (!joined) {
            return Optional.of("The solver is joining its group");
        }
        return owned.entrySet().stream()
                .filter(entry -> !entry.getValue().graphs.started()
                        || entry.getValue().log.failure() != null)
                .map(entry -> "The solver is catching up on " + entry.getKey())
                .findFirst();
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        joined = true;
        partitions.forEach(this::take);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        List<OwnedPartition> released = new ArrayList<>();
        for (TopicPartition key : partitions) {
            Optional.ofNullable(owned.remove(key)).ifPresent(released::add);
        }
        released.forEach(OwnedPartition::close);
        released.forEach(partition -> partition.log.awaitStop());
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        joined = false;
        onPartitionsRevoked(partitions);
    }

    @Override
    public void close() {
        onPartitionsRevoked(List.copyOf(owned.keySet()));
        metrics.observe(GraphStatistics.EMPTY, 0, 0);
        poller.close();
        clientMetrics.close();
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    /** Sticky, since a partition that moves is read again from its start. The operator's own choices are kept. */
    private static Map<String, Object> groupConfig(KafkaSettings kafka) {
        Map<String, Object> config = new HashMap<>();
        config.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, CooperativeStickyAssignor.class.getName());
        config.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, SESSION_TIMEOUT_MILLIS);
        config.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        config.keySet().removeAll(kafka.clientProperties().keySet());
        config.put(ConsumerConfig.GROUP_ID_CONFIG, ConsumerGroup.SOLVER.id(kafka));
        return config;
    }

    private void take(TopicPartition key) {
        OwnedPartition partition =
                new OwnedPartition(kafka, key.partition(), consumer.groupMetadata(), context, metrics.registry());
        owned.put(key, partition);
        consumer.seekToBeginning(List.of(key));
        partition.log.start();
        poller.hurry();
    }

    private boolean mustRebuild(TopicPartition key, OwnedPartition partition, long now) {
        Throwable failure = partition.log.failure();
        if (failure != null && !(failure instanceof KafkaException)) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
        if (partition.mayHaveMissedTombstones()) {
            LOG.warn("Reading {} again, since its tombstones may have expired unread", key);
            return true;
        }
        if (failure != null && now >= rebuildAt) {
            LOG.warn("Reading {} again after a failed write: {}", key, failure.toString());
            rebuildAt = now + REBUILD_PAUSE_MILLIS;
            return true;
        }
        return false;
    }

    private void rebuild(TopicPartition key) {
        metrics.rebuilt();
        onPartitionsRevoked(List.of(key));
        take(key);
        throttle(key, false);
        activity = activity.max(StepUrgency.SOLVING);
    }

    private void trackPosition(TopicPartition key, OwnedPartition partition) {
        try {
            partition.reach(consumer.position(key, Duration.ZERO));
        } catch (TimeoutException notYetKnown) {
            // The consumer is still looking it up, and the position from the last record stands.
        }
    }

    private void throttle(TopicPartition key, boolean pause) {
        if (pause) {
            consumer.pause(List.of(key));
        } else if (consumer.paused().contains(key)) {
            consumer.resume(List.of(key));
        }
    }

    private void takeCensus() {
        GraphStatistics statistics = owned.values().stream()
                .map(OwnedPartition::statistics)
                .reduce(GraphStatistics.EMPTY, GraphStatistics::plus);
        if (statistics.bytes() > graphBytes && statistics.unusedBytes() > 0) {
            owned.values().forEach(partition -> partition.graphs.dropUnusedVotes());
            activity = activity.max(StepUrgency.SOLVING);
        } else if (statistics.bytes() > graphBytes) {
            String reason = "the graph is no longer solved, as it was the largest when this worker's graphs outgrew "
                    + (graphBytes >> 20) + " MiB: give the worker more memory, or delete the graph";
            owned.values().forEach(partition -> partition.graphs.haltLargest(statistics.largestBytes(), reason));
            activity = activity.max(StepUrgency.SOLVING);
        }
        metrics.observe(
                statistics,
                owned.size(),
                owned.values().stream().mapToLong(OwnedPartition::lag).sum());
    }
}
