package dev.coterie.api.internal.routes;

import static dev.coterie.protocol.internal.observation.InvalidObservationException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.api.internal.http.Problem;
import dev.coterie.api.internal.http.QueryParameters;
import dev.coterie.protocol.internal.kafka.KafkaCalls;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.ClockSkew;
import dev.coterie.protocol.internal.observation.InvalidObservationException;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import io.javalin.http.Context;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaClientMetrics;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Writes to {@code observations} and waits until Kafka has every record, or refuses with 503.
 *
 * <p>All of a request has one time, which is written into its observations. A record that Kafka takes late therefore
 * counts as of its request, and so does a repeat of the request that names that time.
 */
public final class ObservationSender implements AutoCloseable {
    /** The parameter of every write that gives the time of its observations. */
    static final String TIMESTAMP = "timestamp";

    private static final int IN_FLIGHT = 20_000;

    private final KafkaSettings kafka;
    private final int partitions;
    private final Supplier<Optional<String>> outage;
    private final Producer<byte[], byte[]> producer;
    private final KafkaClientMetrics clientMetrics;
    private final Counter accepted;
    private final WriteClock clock = new WriteClock(InstantSource.system());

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

    /** The time that the request names, if any. */
    static OptionalLong requestedTime(Context context) {
        String text = QueryParameters.optional(context, TIMESTAMP);
        if (text == null) {
            return OptionalLong.empty();
        }
        if (!text.matches("[0-9]{1,15}")) {
            throw Problem.badRequest("The parameter 'timestamp' is " + quote(text) + ": give epoch milliseconds");
        }
        long time = Long.parseLong(text);
        try {
            ClockSkew.check(time);
        } catch (InvalidObservationException e) {
            throw Problem.badRequest(e.getMessage());
        }
        return OptionalLong.of(time);
    }

    /** Sends all that the source hands over, in order, and returns how many that was. */
    long send(OptionalLong requestedTime, Consumer<Consumer<Observation>> source) {
        long now = clock.start();
        Batch batch = new Batch(requestedTime.orElse(now));
        try {
            batch.requireKafka();
            source.accept(batch::add);
            batch.await(IN_FLIGHT);
        } catch (KafkaException e) {
            throw batch.unconfirmed(String.valueOf(KafkaCalls.explain(kafka, e).getMessage()));
        } finally {
            clock.finish(now);
        }
        accepted.increment((double) batch.count);
        return batch.count;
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
        private final long time;
        private long count;

        Batch(long time) {
            this.time = time;
        }

        void add(Observation observation) {
            await(1);
            count++;
            // One key and one partition keep the order of a request's observations, whose times are equal.
            // Partitions that are added later are not needed for that, and go unused until a restart.
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                    kafka.topic(Topic.OBSERVATIONS),
                    Partitions.of(observation.graph(), partitions),
                    observation.graph().getBytes(UTF_8),
                    ObservationWriter.toJson(observation, time));
            var unused = producer.send(record, (metadata, exception) -> {
                failure.compareAndSet(null, exception);
                permits.release();
            });
        }

        void requireKafka() {
            outage.get().ifPresent(reason -> {
                throw unconfirmed(reason);
            });
        }

        Problem unconfirmed(String reason) {
            return Problem.unconfirmed(
                    reason + ". Some observations may have arrived, or may yet: repeat the request with " + TIMESTAMP
                            + "=" + time + " in its address, so that it cannot undo a later write",
                    time);
        }

        void await(int wanted) {
            try {
                while (!permits.tryAcquire(wanted, 100, TimeUnit.MILLISECONDS)) {
                    requireKafka();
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
