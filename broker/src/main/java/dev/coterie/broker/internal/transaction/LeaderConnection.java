package dev.coterie.broker.internal.transaction;

import dev.coterie.broker.internal.transaction.TransactionHistory.Outcome;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.kafka.clients.ApiVersions;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.DefaultHostResolver;
import org.apache.kafka.clients.ManualMetadataUpdater;
import org.apache.kafka.clients.NetworkClient;
import org.apache.kafka.clients.NetworkClientUtils;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.requests.AbstractRequest;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.FetchRequest;
import org.apache.kafka.common.requests.FetchResponse;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.LogContext;

/** Sends a partition's leader the two requests of Kafka's protocol that its public clients do not offer. */
public final class LeaderConnection implements AutoCloseable {
    private static final String CLIENT_ID = "coterie-repair";
    private static final int TIMEOUT_MILLIS = 30_000;
    private static final short LAST_FETCH_BY_NAME = 12;

    private final TopicPartition partition;
    private final Node leader;
    private final Metrics metrics = new Metrics();
    private final NetworkClient client;

    /** {@code config} is that of an admin client. */
    public LeaderConnection(Map<String, Object> config, TopicPartition partition, Node leader) {
        this.partition = partition;
        this.leader = leader;
        client = ClientUtils.createNetworkClient(
                new AdminClientConfig(config),
                List.of(leader.host() + ":" + leader.port()),
                CLIENT_ID,
                metrics,
                CLIENT_ID,
                new LogContext(),
                new ApiVersions(),
                Time.SYSTEM,
                1,
                TIMEOUT_MILLIS,
                null,
                new ManualMetadataUpdater(),
                new DefaultHostResolver(),
                null,
                null);
    }

    /** The epoch of the producer that wrote the record at this offset, or empty if it is gone. */
    public OptionalInt producerEpochAt(long offset) {
        // However few bytes are asked for, the first batch comes whole.
        var wanted = new FetchRequest.PartitionData(Uuid.ZERO_UUID, offset, -1, 1, Optional.empty());
        FetchResponse response = (FetchResponse)
                send(FetchRequest.Builder.forConsumer(LAST_FETCH_BY_NAME, 0, 0, Map.of(partition, wanted)));
        var answer = response.data().responses().get(0).partitions().get(0);
        for (RecordBatch batch : FetchResponse.recordsOrFail(answer).batches()) {
            if (batch.baseOffset() <= offset) {
                return OptionalInt.of(batch.producerEpoch());
            }
        }
        return OptionalInt.empty();
    }

    /** Ends the producer's open transaction. It takes the right to alter the cluster. */
    public void writeMarker(ProducerState producer, Outcome outcome) {
        send(new WriteTxnMarkersRequest.Builder(List.of(new WriteTxnMarkersRequest.TxnMarkerEntry(
                producer.producerId(),
                (short) producer.producerEpoch(),
                Math.max(0, producer.coordinatorEpoch().orElse(0)),
                outcome == Outcome.COMMITTED ? TransactionResult.COMMIT : TransactionResult.ABORT,
                List.of(partition),
                (short) 0))));
    }

    private AbstractResponse send(AbstractRequest.Builder<?> request) {
        try {
            if (!NetworkClientUtils.awaitReady(client, leader, Time.SYSTEM, TIMEOUT_MILLIS)) {
                throw new IOException("The leader of " + partition + " does not answer");
            }
            AbstractResponse response = NetworkClientUtils.sendAndReceive(
                            client,
                            client.newClientRequest(leader.idString(), request, Time.SYSTEM.milliseconds(), true),
                            Time.SYSTEM)
                    .responseBody();
            response.errorCounts().keySet().forEach(Errors::maybeThrow);
            return response;
        } catch (IOException e) {
            throw new KafkaException(e);
        }
    }

    @Override
    public void close() {
        client.close();
        metrics.close();
    }
}
