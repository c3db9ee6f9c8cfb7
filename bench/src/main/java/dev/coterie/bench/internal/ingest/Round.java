package dev.coterie.bench.internal.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coterie.bench.internal.Machine;
import dev.coterie.ingest.internal.IngestService;
import dev.coterie.ingest.internal.IngestSettings;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.kafka.TopicLayout;
import dev.coterie.protocol.internal.observation.NameRules;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.ObservationParser;
import dev.coterie.protocol.internal.observation.ObservationWriter;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.pairs.PairsCodec;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** One set of topics, filled once and then read by each contender. */
final class Round {
    private static final Duration LIMIT = Duration.ofMinutes(10);
    private static final Map<String, ?> DEFAULT_FETCHES =
            Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, ConsumerConfig.DEFAULT_MAX_POLL_RECORDS);
    private static final Map<String, ?> LARGE_FETCHES =
            Map.of(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 4 << 20, ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);

    private final KafkaSettings kafka;
    private final TopicLayout layout;
    private final int observations;

    /** The CPU time is the whole process's, for one observation: the broker's share is in it. */
    record Ingest(double perSecond, double cpuMicros, long heapBytes) {}

    Round(KafkaSettings kafka, int observations) {
        this.kafka = kafka;
        this.observations = observations;
        layout = TopicLayout.ensure(kafka);
    }

    /** Distinct pairs between scattered items, without keys, so that each graph is spread over all partitions. */
    void produce(int items, int graphs) {
        if (2L * observations / items + 2 >= items) {
            throw new IllegalArgumentException(items + " items have too few pairs: raise --items");
        }
        Random random = new Random(1);
        List<Integer> ids = IntStream.range(0, items).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(ids, random);
        int stride = items / 2 / (observations / items + 1);
        try (Producer<byte[], byte[]> producer = kafka.producer(Map.of())) {
            for (int n = 0; n < observations; n++) {
                // A large prime visits every n once, in an order that no cache can follow.
                int pair = (int) (n * 2_147_483_647L % observations);
                int a = pair % items;
                int b = (a + stride * (pair / items) + 1) % items;
                String json = "{\"graph\":\"g" + a % graphs + "\",\"a\":\"c" + ids.get(a) + "\",\"b\":\"c" + ids.get(b)
                        + "\",\"similar\":" + random.nextBoolean() + ",\"observer\":\"matcher-v2\"}";
                var unused = producer.send(new ProducerRecord<>(kafka.topic(Topic.OBSERVATIONS), json.getBytes(UTF_8)));
            }
        }
    }

    /** Observations a second, for a consumer with Kafka's default fetch sizes that reads each as a Jackson tree. */
    double consumePlainly() {
        ObjectMapper mapper = new ObjectMapper();
        return consume(DEFAULT_FETCHES, json -> {
            try {
                return mapper.readTree(json).has("similar");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The same with the parser and the fetch sizes of ingest, which is the most that reading alone allows. */
    double consumeTuned() {
        return consume(
                LARGE_FETCHES,
                json -> ObservationParser.parse(json, NameRules.DEFAULT_GRAPH) instanceof Observation.Cast);
    }

    private double consume(Map<String, ?> config, Predicate<byte[]> isVote) {
        AtomicLong votes = new AtomicLong();
        try (KafkaConsumer<byte[], byte[]> consumer = open(Topic.OBSERVATIONS, config)) {
            long start = System.nanoTime();
            Partitions.readToEnd(consumer, consumer.assignment(), record -> {
                if (isVote.test(record.value())) {
                    votes.incrementAndGet();
                }
            });
            double rate = rate(start);
            expect("observations", votes.get());
            return rate;
        }
    }

    /** Timed from the moment that the service is ready until its last pair is committed. */
    Ingest ingest(IngestSettings settings) throws InterruptedException {
        MeterRegistry registry = new SimpleMeterRegistry();
        long heapBefore = Machine.liveHeap();
        try (IngestService service = new IngestService(kafka, settings, registry);
                KafkaConsumer<byte[], byte[]> pairs = open(Topic.PAIRS, LARGE_FETCHES);
                Producer<byte[], byte[]> producer = kafka.producer(Map.of())) {
            service.start();
            await(() -> service.whyNotReady().isEmpty());
            long start = System.nanoTime();
            Duration cpuBefore = cpu();
            await(() -> registry.counter("coterie.observations.accepted").count() >= observations);
            awaitMarker(producer, pairs);
            double rate = rate(start);
            double cpuMicros = cpu().minus(cpuBefore).toNanos() / 1e3 / observations;

            Ingest result = new Ingest(rate, cpuMicros, (Machine.liveHeap() - heapBefore) / observations);
            AtomicLong published = new AtomicLong();
            pairs.seekToBeginning(pairs.assignment());
            Partitions.readToEnd(pairs, pairs.assignment(), record -> {
                if (PairsCodec.decode(record.key(), record.value()) instanceof GraphChange.Pair) {
                    published.incrementAndGet();
                }
            });
            expect("pairs", published.get());
            return result;
        }
    }

    /** A marker sent after the last observation was applied commits no sooner than that did. */
    private void awaitMarker(Producer<byte[], byte[]> producer, KafkaConsumer<byte[], byte[]> pairs)
            throws InterruptedException {
        pairs.seekToEnd(pairs.assignment());
        pairs.assignment().forEach(pairs::position);
        byte[] json = ObservationWriter.toJson(new Observation.Marker("g0", "end"));
        byte[] key = PairsCodec.key(new GraphChange.Marker("g0", "end", true));
        var unused = producer.send(new ProducerRecord<>(kafka.topic(Topic.OBSERVATIONS), json));
        await(() -> {
            boolean seen = false;
            for (ConsumerRecord<byte[], byte[]> record : pairs.poll(Duration.ofMillis(10))) {
                seen |= Arrays.equals(key, record.key());
            }
            return seen;
        });
    }

    private KafkaConsumer<byte[], byte[]> open(Topic topic, Map<String, ?> config) {
        KafkaConsumer<byte[], byte[]> consumer = kafka.consumer(config);
        consumer.assign(Partitions.all(kafka.topic(topic), layout.partitions(topic)));
        consumer.assignment().forEach(consumer::position);
        return consumer;
    }

    private double rate(long start) {
        return observations * 1e9 / (double) (System.nanoTime() - start);
    }

    private void expect(String what, long count) {
        if (count != observations) {
            throw new IllegalStateException("Read " + count + " " + what + " instead of " + observations);
        }
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > LIMIT.toNanos()) {
                throw new IllegalStateException("Ingest did not finish within " + LIMIT);
            }
            Thread.sleep(5);
        }
    }

    private static Duration cpu() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}
