package dev.coterie.bench.internal.ingest;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.broker.internal.BrokerSettings;
import dev.coterie.broker.internal.EmbeddedBroker;
import dev.coterie.ingest.internal.IngestSettings;
import dev.coterie.ingest.internal.votes.GraphLimits;
import dev.coterie.protocol.internal.kafka.KafkaSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bench/run ingest}. */
@Command(
        name = "ingest",
        description = "Exactly-once ingest beside a plain and a tuned consumer that parse the same JSON. The durable"
                + " embedded broker shares the process. The first round's JVM is cold.")
public final class IngestBenchmark implements Callable<Integer> {
    @Option(names = "--observations", description = "In each round. Every one is a new pair.")
    int observations = 2_000_000;

    @Option(names = "--items", description = "Over all graphs.")
    int items = 200_000;

    @Option(names = "--graphs", description = "How many graphs share the observations.")
    int graphs = 1;

    @Option(names = "--threads", description = "Of Kafka Streams.")
    int threads = IngestSettings.DEFAULT_THREADS;

    @Option(names = "--commit-millis", description = "The commit interval.")
    long commitMillis = IngestSettings.DEFAULT_COMMIT_INTERVAL.toMillis();

    @Option(names = "--client", paramLabel = "KEY=VALUE", description = "A Kafka property for every client.")
    Map<String, String> client = new HashMap<>();

    @Option(names = "--rounds", description = "Each on new topics.")
    int rounds = 3;

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(Machine.describe());
        Table table = new Table(
                "Round",
                "Ingest, per s",
                "Plain, per s",
                "Ratio",
                "Tuned, per s",
                "Ratio",
                "CPU µs each",
                "Heap bytes a pair");
        Path directory = Files.createTempDirectory("coterie-ingest");
        IngestSettings settings = new IngestSettings(
                directory.resolve("state"),
                threads,
                Duration.ofMillis(commitMillis),
                GraphLimits.DEFAULTS,
                IngestSettings.DEFAULT_BUFFER_BYTES);
        try (EmbeddedBroker broker = EmbeddedBroker.start(BrokerSettings.single(directory.resolve("kafka"), 0))) {
            for (int number = 1; number <= rounds; number++) {
                Round round = new Round(
                        new KafkaSettings(broker.bootstrapServers(), "round" + number + ".", client), observations);
                round.produce(items, graphs);
                double plain = round.consumePlainly();
                double tuned = round.consumeTuned();
                Round.Ingest ingest = round.ingest(settings);
                table.row(
                        number,
                        Math.round(ingest.perSecond()),
                        Math.round(plain),
                        ingest.perSecond() / plain,
                        Math.round(tuned),
                        ingest.perSecond() / tuned,
                        ingest.cpuMicros(),
                        ingest.heapBytes());
            }
        } finally {
            Utils.delete(directory.toFile());
        }
        return 0;
    }
}
