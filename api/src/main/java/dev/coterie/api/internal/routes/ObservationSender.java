package dev.coterie.api.internal.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.api.internal.http.Problem;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Writes to {@code observations} and waits until Kafka has every record, or refuses with 503. */
public final class ObservationSender implements AutoCloseable {
    private static final int IN_FLIGHT = 20_000;

    private final KafkaSettings kafka;
    private final int partitions;
    private final Supplier<Optional<String>> outage;
    private final Producer<byte[], byte[]> producer;
    private final KafkaClientMetrics clientMetrics;
    private final Counter accepted;

    /** {@code outage} says why Kafka is known to be away, which spares callers the wait for a timeout. */
    public ObservationSender(
            KafkaSettings kafka, TopicLayout layout, Supplier<Optional<String>> outage, MeterRegistry registry) {
        this.kafka = kafka;
        this.partitions = layout.partitions(Topic.OBSERVATIONS);
        this.outage = outage;
        producer = kafka.producer(Map.of(
                ProducerConfig.CLIENT_ID_CONFIG, "coterie-http",
                ProducerConfig.LINGER_MS_CONFIG, 1,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, 4_000,
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 5_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 15_000));
        clientMetrics = new KafkaClientMetrics(producer);
        clientMetrics.bindTo(registry);
        accepted = Counter.builder("coterie.http.observations")
                .description("Observations that came over HTTP and that Kafka has acknowledged")
                .register(registry);
    }

    /** Refuses at once if Kafka is known to be away. */
    void requireKafka() {
        outage.get().ifPresent(reason -> {
            throw Problem.unavailable(reason);
        });
    }

    /** Sends all that the source hands over, in order, and returns how many that was. */
    long send(Consumer<Consumer<Observation>> source) {
        requireKafka();
        Batch batch = new Batch();
        try {
            source.accept(batch::add);
            batch.await(IN_FLIGHT);
        } catch (KafkaException e) {
            throw unconfirmed(String.valueOf(KafkaCalls.explain(kafka, e).getMessage()));
        }
        accepted.increment((double) batch.count);
        return batch.count;
    }

    private static Problem unconfirmed(String reason) {
        return Problem.unavailable(reason + ". Some observations may have arrived: sending them all again is safe");
    }

    @Override
    public void close() {
        clientMetrics.close();
        producer.close(Duration.ofSeconds(2));
    }

    private final class Batch {
        /** A record holds a permit until Kafka has answered. */
        private final Semaphore permits = new Semaphore(IN_FLIGHT);

        private final AtomicReference<Exception> failure = new AtomicReference<>();
        private long count;

        void add(Observation observation) {
            await(1);
            count++;
            // One key and partition for a graph keeps the order of observations with equal timestamps.
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                    kafka.topic(Topic.OBSERVATIONS),
                    Partitions.of(observation.graph(), partitions),
                    observation.graph().getBytes(UTF_8),
                    ObservationWriter.toJson(observation));
            var unused = producer.send(record, (metadata, exception) -> {
                failure.compareAndSet(null, exception);
                permits.release();
            });
        }

        void await(int wanted) {
            try {
                while (!permits.tryAcquire(wanted, 100, TimeUnit.MILLISECONDS)) {
                    outage.get().ifPresent(reason -> {
                        throw unconfirmed(reason);
                    });
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw unconfirmed("The server is stopping");
            }
            if (failure.get() != null) {
                throw new KafkaException(failure.get());
            }
        }
    }
}
