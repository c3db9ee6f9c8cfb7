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
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bench/run ingest}. */
@Command(
        name = "ingest",
        description = "Exactly-once ingest beside a plain consumer that parses the same JSON. The durable embedded"
                + " broker shares the process. The first round's JVM is cold.")
public final class IngestBenchmark implements Callable<Integer> {
    @Option(names = "--observations", description = "In each round. Every one is a new pair.")
    int observations = 2_000_000;

    @Option(names = "--items", description = "Over all graphs.")
    int items = 200_000;

    @Option(names = "--graphs", description = "How many graphs share the observations.")
    int graphs = 1;

    @Option(names = "--threads", description = "Of Kafka Streams.")
    int threads = IngestSettings.DEFAULT_THREADS;

    @Option(names = "--rounds", description = "Each on new topics.")
    int rounds = 3;

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(Machine.describe());
        Table table =
                new Table("Round", "Consumer, per s", "Ingest, per s", "Ratio", "CPU µs each", "Heap bytes a pair");
        Path directory = Files.createTempDirectory("coterie-ingest");
        IngestSettings settings = new IngestSettings(
                directory.resolve("state"), threads, IngestSettings.DEFAULT_COMMIT_INTERVAL, GraphLimits.DEFAULTS);
        try (EmbeddedBroker broker = EmbeddedBroker.start(BrokerSettings.single(directory.resolve("kafka"), 0))) {
            for (int number = 1; number <= rounds; number++) {
                Round round =
                        new Round(new KafkaSettings(broker.bootstrapServers(), "round" + number + "."), observations);
                round.produce(items, graphs);
                double plain = round.consume();
                Round.Ingest ingest = round.ingest(settings);
                table.row(
                        number,
                        Math.round(plain),
                        Math.round(ingest.perSecond()),
                        ingest.perSecond() / plain,
                        ingest.cpuMicros(),
                        ingest.heapBytes());
            }
        } finally {
            Utils.delete(directory.toFile());
        }
        return 0;
    }
}
