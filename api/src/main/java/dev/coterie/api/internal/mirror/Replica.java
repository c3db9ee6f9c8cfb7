package dev.coterie.api.internal.mirror;

import dev.coterie.api.internal.graph.GraphState;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.SolutionReader;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The graphs as one reading of the two topics, from their beginning, has found them. Any thread may ask for the graphs
 * and their times; all else is for the mirror's.
 */
final class Replica {
    /** Past this, the partitions that feed the queues are left in Kafka. */
    private static final long MOST_QUEUED_BYTES = 16 << 20;
    /** An entry takes time in proportion to its own size, and at worst to that of its graph. */
    private static final int LARGE_ENTRY_BYTES = 64 << 10;

    private static final int LARGE_GRAPH_ITEMS = 10_000;
    /** Decoded ids and lists take a few times their bytes. */
    private static final int HEAP_PER_BYTE = 4;

    final Map<String, GraphState> graphs = new ConcurrentHashMap<>();
    private final Executor background;
    private final Map<Integer, SolutionReader> readers = new HashMap<>();
    /** For each partition, the bytes of the entry that is being read. */
    private final Map<Integer, Long> entryBytes = new HashMap<>();
    /** Of the graphs that have changes to apply, or had them lately. */
    private final Map<String, GraphUpdater> updaters = new ConcurrentHashMap<>();

    private volatile Instant readUpTo = Instant.MIN;

    Replica(Executor background) {
        this.background = background;
    }

    void acceptPair(ConsumerRecord<byte[], byte[]> record) {
        GraphChange change = PairsCodec.decode(record.key(), record.value());
        if (!(change instanceof GraphChange.Marker)) {
            GraphState state = state(change.graph());
            long offset = record.offset();
            update(change.graph(), () -> state.apply(change, offset), false, bytes(record), record);
        }
    }

    void acceptSolution(ConsumerRecord<byte[], byte[]> record) {
        SolutionReader reader = readers.computeIfAbsent(record.partition(), unused -> new SolutionReader());
        SolutionEntry entry = reader.accept(record.key(), record.value()).orElse(null);
        long bytes = entryBytes.merge(record.partition(), bytes(record), Long::sum);
        if (reader.pendingParts() == 0) {
            entryBytes.remove(record.partition());
        }
        if (entry != null && !(entry instanceof Acknowledgement)) {
            GraphState state = state(entry.graph());
            boolean large = bytes > LARGE_ENTRY_BYTES
                    || state.head().items() > LARGE_GRAPH_ITEMS
                    || changesModel(entry, state.head().summary());
            update(entry.graph(), () -> state.apply(entry), large, bytes, record);
        }
    }

    /** Notes that every record from before this time has been accepted. */
    void readUpTo(Instant time) {
        readUpTo = time;
    }

    /** The time as of which every graph is whole; {@link Instant#MIN} until they all are. */
    Instant currentAt() {
        return earliest(readUpTo, updaters.values().stream());
    }

    Instant currentAt(String graph) {
        return earliest(readUpTo, Stream.ofNullable(updaters.get(graph)));
    }

    /** The partitions that must not be read for now, lest the queues outgrow their memory. */
    Set<TopicPartition> congested() {
        updaters.values().removeIf(updater -> updater.behindSince().isEmpty());
        long queued =
                updaters.values().stream().mapToLong(GraphUpdater::queuedBytes).sum();
        return queued <= MOST_QUEUED_BYTES
                ? Set.of()
                : updaters.values().stream()
                        .flatMap(updater -> updater.sources().stream())
                        .collect(Collectors.toSet());
    }

    /** A new model has every pair weighed again, however short its entry is. */
    private static boolean changesModel(SolutionEntry entry, @Nullable Summary last) {
        Summary next = entry instanceof Version version
                ? version.summary()
                : entry instanceof Checkpoint checkpoint ? checkpoint.summary() : null;
        return !Objects.equals(next == null ? null : next.model(), last == null ? null : last.model());
    }

    private void update(String graph, Runnable change, boolean large, long bytes, ConsumerRecord<?, ?> record) {
        GraphUpdater updater = updaters.computeIfAbsent(graph, name -> new GraphUpdater(state(name), background));
        if (large || !updater.tryApply(change)) {
            TopicPartition source = new TopicPartition(record.topic(), record.partition());
            updater.enqueue(change, HEAP_PER_BYTE * bytes, source, readUpTo);
        }
    }

    /** {@code read} must be taken first: what was accepted before it then shows in an updater until it is applied. */
    private static Instant earliest(Instant read, Stream<GraphUpdater> updaters) {
        return updaters.map(GraphUpdater::behindSince)
                .flatMap(Optional::stream)
                .filter(read::isAfter)
                .min(Comparator.naturalOrder())
                .orElse(read);
    }

    private static long bytes(ConsumerRecord<byte[], byte[]> record) {
        return record.key().length + (record.value() == null ? 0L : record.value().length);
    }

    private GraphState state(String graph) {
        return graphs.computeIfAbsent(graph, GraphState::new);
    }
}
