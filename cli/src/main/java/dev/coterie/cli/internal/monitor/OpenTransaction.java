package dev.coterie.cli.internal.monitor;

import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A transaction that has records on a partition and no marker after them. Nothing behind its first can be read.
 *
 * @param transactionalId null if the coordinator has forgotten the producer, or this client may not see it
 * @param hung whether the coordinator is known to be done with it, so that no marker will ever come
 */
public record OpenTransaction(
        TopicPartition partition,
        ProducerState producer,
        @Nullable String transactionalId,
        boolean hung) {

    long firstOffset() {
        return producer.currentTransactionStartOffset().orElseThrow();
    }

    /** Names the transaction, as the start of a sentence. */
    public String name() {
        return "The transaction of producer " + producer.producerId()
                + (transactionalId == null ? "" : " (transactional id " + transactionalId + ")") + " at offset "
                + firstOffset() + " of " + partition;
    }

    /** Kafka's own command, which throws the transaction's records away. */
    public String abortCommand(String bootstrapServers) {
        return "kafka-transactions.sh --bootstrap-server " + bootstrapServers + " abort --topic " + partition.topic()
                + " --partition " + partition.partition() + " --start-offset " + firstOffset();
    }
}
