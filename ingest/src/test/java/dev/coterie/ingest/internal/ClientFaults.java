package dev.coterie.ingest.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.metrics.KafkaMetric;
import org.apache.kafka.common.metrics.MetricsReporter;

/** A plug-in for Kafka's clients. Once armed, it kills the next stream thread that reads, and lets no client be made. */
public final class ClientFaults implements ConsumerInterceptor<byte[], byte[]>, MetricsReporter {
    static final Map<String, String> PROPERTIES = Map.of(
            "metric.reporters", ClientFaults.class.getName(),
            "main.consumer.interceptor.classes", ClientFaults.class.getName());

    static final AtomicBoolean ARMED = new AtomicBoolean();
    static final AtomicBoolean REFUSING = new AtomicBoolean();
    static final AtomicInteger REFUSALS = new AtomicInteger();

    @Override
    public void configure(Map<String, ?> config) {
        if (REFUSING.get()) {
            REFUSALS.incrementAndGet();
            throw new ConfigException("The broker's name does not resolve");
        }
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        if (!records.isEmpty() && ARMED.getAndSet(false)) {
            REFUSING.set(true);
            // The consumer would swallow an exception.
            throw new LinkageError("The thread dies", new KafkaException("Kafka is away"));
        }
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void init(List<KafkaMetric> metrics) {}

    @Override
    public void metricChange(KafkaMetric metric) {}

    @Override
    public void metricRemoval(KafkaMetric metric) {}

    @Override
    public void close() {}
}
