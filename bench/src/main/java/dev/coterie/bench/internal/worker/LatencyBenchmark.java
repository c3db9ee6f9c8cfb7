package dev.coterie.bench.internal.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coterie.api.internal.http.HttpSettings;
import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.cli.internal.client.ObservationFeed;
import dev.coterie.cli.internal.platform.Platform;
import dev.coterie.cli.internal.platform.PlatformSettings;
import dev.coterie.protocol.internal.kafka.Partitions;
import dev.coterie.protocol.internal.kafka.Topic;
import dev.coterie.protocol.internal.observation.Observation;
import dev.coterie.protocol.internal.observation.Vote;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bench/run latency}. */
@Command(
        name = "latency",
        description = "The time from an observation to its committed assignment, under a steady feed into a graph of"
                + " small components, beside the same on a tenth of the items. Each observation joins a new item to a"
                + " random one. The three roles and a durable broker share the process.")
public final class LatencyBenchmark implements Callable<Integer> {
    private static final String GRAPH = "latency";
    private static final String NEW_ITEM = "new-";
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    @Option(names = "--items", description = "Of the larger graph.")
    int items = 1_000_000;

    @Option(names = "--pairs-per-item", description = "Observed pairs for each item, before the feed.")
    int pairsPerItem = 2;

    @Option(names = "--rate", description = "Observations a second.")
    int rate = 1000;

    @Option(names = "--warm-up", description = "Seconds of feed that are not counted.")
    int warmUp = 10;

    @Option(names = "--seconds", description = "Seconds of feed that are counted.")
    int seconds = 20;

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(Machine.describe());
        Table table = new Table("Items", "Median, ms", "p99, ms", "Most, ms", "p99 ratio");
        long baseline = 0;
        for (int size : new int[] {items / 10, items}) {
            long[] millis = run(new SmallComponents(size, pairsPerItem, 0.02));
            long p99 = millis[millis.length * 99 / 100];
            baseline = baseline == 0 ? p99 : baseline;
            table.row(
                    size, millis[millis.length / 2], p99, millis[millis.length - 1], (double) p99 / (double) baseline);
        }
        return 0;
    }

    /** The counted latencies in milliseconds, sorted. */
    private long[] run(SmallComponents graph) throws IOException, InterruptedException {
        Path directory = Files.createTempDirectory("coterie-latency");
        try (Platform platform = Platform.start(PlatformSettings.embedded(directory, 0, HttpSettings.loopback(0)));
                ObservationFeed feed = new ObservationFeed(platform.kafka(), platform.layout());
                Consumer<byte[], byte[]> summaries = follow(platform, Topic.CLUSTERINGS)) {
            platform.awaitReady(() -> false);
            graph.generate((a, b, similar) -> feed.send(vote(a, b, similar ? 1 : -1)));
            feed.flush();
            awaitLoaded(summaries, graph);
            try (Consumer<byte[], byte[]> assignments = follow(platform, Topic.ASSIGNMENTS)) {
                long start = System.nanoTime();
                CompletableFuture<Void> feeding =
                        CompletableFuture.runAsync(() -> feed(feed, graph, start), task -> new Thread(task).start());
                long[] millis = receive(assignments, start);
                feeding.join();
                return Arrays.stream(millis, warmUp * rate, millis.length)
                        .sorted()
                        .toArray();
            }
        } finally {
            Utils.delete(directory.toFile());
        }
    }

    private void feed(ObservationFeed feed, SmallComponents graph, long start) {
        SplittableRandom random = new SplittableRandom(2);
        for (int n = 0; n < (warmUp + seconds) * rate; n++) {
            while (System.nanoTime() < due(start, n)) {
                LockSupport.parkNanos(due(start, n) - System.nanoTime());
            }
            feed.send(vote(NEW_ITEM + n, SmallComponents.id(random.nextInt(graph.items())), 1));
        }
        feed.flush();
    }

    /** Times count from when an observation was due, so a stalled sender does not hide a stall. */
    private long[] receive(Consumer<byte[], byte[]> assignments, long start) {
        long[] millis = new long[(warmUp + seconds) * rate];
        Arrays.fill(millis, -1);
        String prefix = GRAPH + "/" + NEW_ITEM;
        for (int missing = millis.length; missing > 0; ) {
            checkPatience(due(start, millis.length));
            for (ConsumerRecord<byte[], byte[]> record : assignments.poll(POLL)) {
                String key = new String(record.key(), UTF_8);
                int n = key.startsWith(prefix) ? Integer.parseInt(key.substring(prefix.length())) : -1;
                if (n >= 0 && millis[n] < 0) {
                    millis[n] = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - due(start, n));
                    missing--;
                }
            }
        }
        return millis;
    }

    private long due(long start, int observation) {
        return start + observation * 1_000_000_000L / rate;
    }

    private static void awaitLoaded(Consumer<byte[], byte[]> summaries, SmallComponents graph) {
        long start = System.nanoTime();
        for (boolean loaded = false; !loaded; checkPatience(start)) {
            for (ConsumerRecord<byte[], byte[]> record : summaries.poll(POLL)) {
                loaded |= new String(record.value(), UTF_8).contains("\"pairs\":" + graph.pairs() + ",");
            }
        }
    }

    private static Consumer<byte[], byte[]> follow(Platform platform, Topic topic) {
        Consumer<byte[], byte[]> consumer = platform.kafka().consumer(Map.of());
        consumer.assign(
                Partitions.all(platform.kafka().topic(topic), platform.layout().partitions(topic)));
        consumer.seekToEnd(consumer.assignment());
        consumer.assignment().forEach(consumer::position);
        return consumer;
    }

    private static Observation vote(String a, String b, double weight) {
        return new Observation.Cast(GRAPH, a, b, Vote.of("", weight), Observation.NO_TIMESTAMP);
    }

    private static void checkPatience(long since) {
        if (System.nanoTime() - since > PATIENCE.toNanos()) {
            throw new IllegalStateException("The platform did not publish everything within " + PATIENCE);
        }
    }
}
