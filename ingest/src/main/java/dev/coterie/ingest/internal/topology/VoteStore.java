package dev.coterie.ingest.internal.topology;

import dev.coterie.ingest.internal.votes.PartitionVotes;
import dev.coterie.protocol.internal.kafka.Topic;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A partition's votes as a state store with a compacted changelog. The built-in stores would need a second copy of
 * each pair to find an item's pairs, and a read and a write of both items for every vote.
 */
final class VoteStore extends MemoryStore {
    static final String NAME = "votes";

    private final Position position = Position.emptyPosition();
    private final IngestMetrics metrics;
    private PartitionVotes state;

    private VoteStore(String name, IngestMetrics metrics) {
        super(name);
        this.metrics = metrics;
        state = new PartitionVotes(metrics.stateSize);
    }

    static StoreBuilder<MemoryStore> builder(IngestMetrics metrics) {
        return new Builder(NAME, name -> new VoteStore(name, metrics), Topic.compaction());
    }

    PartitionVotes state() {
        return state;
    }

    /** The call that the built-in stores make. It is internal to Kafka, and has no public counterpart. */
    void log(ProcessorContext<?, ?> context, byte[] key, byte @Nullable [] value, long time) {
        ((InternalProcessorContext<?, ?>) context)
                .logChange(name(), Bytes.wrap(key), value, time, new RecordHeaders(), position);
    }

    @Override
    void restore(byte[] key, byte @Nullable [] value) {
        state.restore(key, value);
        metrics.warnIfOverfull();
    }

    @Override
    void clear() {
        state.release();
        state = new PartitionVotes(metrics.stateSize);
    }
}
