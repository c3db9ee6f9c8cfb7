package dev.coterie.protocol.internal.kafka;

import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Writes records in bulk. Closing it waits until Kafka has them all, or throws the first failure. */
public final class RecordSink implements AutoCloseable {
    private final Producer<byte[], byte[]> producer;
    private final AtomicReference<Exception> failure = new AtomicReference<>();

    public RecordSink(KafkaSettings kafka) {
        producer = kafka.producer(Map.of());
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        throwFailure();
        var unused = producer.send(record, (metadata, exception) -> failure.compareAndSet(null, exception));
    }

    @Override
    public void close() {
        producer.close();
        throwFailure();
    }

    private void throwFailure() {
        if (failure.get() != null) {
            throw new KafkaException(failure.get());
        }
    }
}
