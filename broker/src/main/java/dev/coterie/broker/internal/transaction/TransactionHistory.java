package dev.coterie.broker.internal.transaction;

import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.coordinator.transaction.TransactionLog;
import org.apache.kafka.coordinator.transaction.TransactionMetadata;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.jspecify.annotations.Nullable;

/** Finds, in the coordinator's own log, how a producer's transaction on one partition ended. */
public final class TransactionHistory {
    public static final String TOPIC = "__transaction_state";

    /** What the coordinator decided. */
    public enum Outcome {
        COMMITTED,
        ABORTED
    }

    private final TopicPartition partition;
    private final long producerId;
    private final int epoch;
    private final Set<Outcome> decided = EnumSet.noneOf(Outcome.class);
    private boolean running;

    /** {@code epoch} is the producer's, in the records that it wrote to the partition. */
    public TransactionHistory(TopicPartition partition, long producerId, int epoch) {
        this.partition = partition;
        this.producerId = producerId;
        this.epoch = epoch;
    }

    /** Takes the log's records in order. */
    public void accept(byte[] key, byte @Nullable [] value) {
        if (value != null
                && TransactionLog.read(ByteBuffer.wrap(key), ByteBuffer.wrap(value))
                        instanceof TransactionLog.TxnRecord record
                && record.metadata().producerId() == producerId) {
            accept(record.metadata());
        }
    }

    /**
     * Empty unless it is certain. From Kafka 4.0 on, ending a transaction raises the epoch by one, so one decision fits.
     * An older client keeps its epoch over many transactions, and then all of those must have ended alike.
     */
    public Optional<Outcome> outcome() {
        return !running && decided.size() == 1 ? decided.stream().findFirst() : Optional.empty();
    }

    private void accept(TransactionMetadata transaction) {
        // Only a transaction that is not complete lists its partitions.
        running = transaction.topicPartitions().contains(partition);
        int raised = transaction.producerEpoch() - epoch;
        boolean fits = raised == 1
                || (raised == 0 && !transaction.clientTransactionVersion().supportsEpochBump());
        if (running && fits && transaction.state() == TransactionState.PREPARE_COMMIT) {
            decided.add(Outcome.COMMITTED);
        } else if (running && fits && transaction.state() == TransactionState.PREPARE_ABORT) {
            decided.add(Outcome.ABORTED);
        }
    }
}
