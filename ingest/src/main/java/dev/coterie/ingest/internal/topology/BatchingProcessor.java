package dev.coterie.ingest.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.ingest.internal.batch.BatchWriter;
import dev.coterie.ingest.internal.batch.Origin;
import dev.coterie.protocol.internal.observation.ClockSkew;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.NameRules;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Validates each record and gathers the valid ones into a batch for each graph. A batch leaves when it is full or
 * the transaction ends, so the repartition costs one record for hundreds of observations and adds no delay.
 */
final class BatchingProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    static final String HOOK = "route-commit";
    static final String REJECTED = "invalid";

    /** The node that the DSL puts in front of the repartition's sink. */
    private static final String BATCHES = IngestTopology.REPARTITION + "-repartition-filter";

    private static final int BATCH_BYTES = 120 << 10;

    /** For the unfinished batches of all graphs together. */
    private static final int MOST_HELD_BYTES = 1 << 20;

    private final RejectedRecords rejections;
    private final Map<String, BatchWriter> batches = new HashMap<>();
    private final Runnable sendAll = this::sendAll;
    private ProcessorContext<byte[], byte[]> context;
    private PreCommitHook preCommit;
    private int heldBytes;

    BatchingProcessor(RejectedRecords rejections) {
        this.rejections = rejections;
    }

    @Initializer
    @Override
    public void init(ProcessorContext<byte[], byte[]> value) {
        context = value;
        preCommit = context.getStateStore(HOOK);
        // What an aborted transaction left here is about to be read again.
        batches.clear();
        heldBytes = 0;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = context.recordMetadata().orElseThrow();
        Origin origin = new Origin(place.partition(), place.offset(), record.timestamp(), record.key(), record.value());
        Observation observation;
        try {
            ObservationParser.checkSize(origin.size());
            observation = ObservationParser.parse(record.value(), NameRules.DEFAULT_GRAPH);
            if (observation.timestamp() == Observation.NO_TIMESTAMP && !(observation instanceof Observation.Marker)) {
                // Brokers before 4.0 take any time, and later ones an hour ahead.
                ClockSkew.check("The Kafka record's timestamp", record.timestamp(), System.currentTimeMillis());
            }
        } catch (InvalidObservationException why) {
            context.forward(rejections.of(origin, why, null, context.currentSystemTimeMs()), REJECTED);
            return;
        }
        BatchWriter batch = batches.computeIfAbsent(observation.graph(), BatchWriter::new);
        heldBytes -= batch.size();
        batch.add(observation, origin);
        if (batch.size() >= BATCH_BYTES) {
            batches.remove(observation.graph());
            send(observation.graph(), batch);
        } else {
            heldBytes += batch.size();
        }
        if (heldBytes >= MOST_HELD_BYTES) {
            sendAll();
        }
        preCommit.once(context, sendAll);
    }

    private void sendAll() {
        batches.forEach(this::send);
        batches.clear();
        heldBytes = 0;
    }

    private void send(String graph, BatchWriter batch) {
        context.forward(new Record<>(graph.getBytes(UTF_8), batch.take(), System.currentTimeMillis()), BATCHES);
    }
}
