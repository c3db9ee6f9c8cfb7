package dev.coterie.bench.internal.worker;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Acknowledgement;
import dev.coterie.protocol.internal.solution.SolutionCodec;
import dev.coterie.protocol.internal.solution.SolutionEntry;
import dev.coterie.protocol.internal.solution.Summary;
import dev.coterie.protocol.internal.solution.Version;
import dev.coterie.worker.internal.WorkerSettings;
import dev.coterie.worker.internal.metrics.WorkerMetrics;
import dev.coterie.worker.internal.round.EntrySink;
import dev.coterie.worker.internal.round.PartitionGraphs;
import dev.coterie.worker.internal.schedule.WorkerThreads;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bench/run scale}. */
@Command(
        name = "scale",
        description = "A worker, without Kafka, mirrors a graph of small components and solves it cold, beside the same"
                + " at a tenth of the size. A first run at that size warms the JVM and is not shown.")
public final class ScaleBenchmark implements Callable<Integer> {
    private static final String GRAPH = "scale";

    @Option(names = "--items", description = "Of the larger graph.")
    int items = 1_000_000;

    @Option(names = "--pairs-per-item", description = "Observed pairs for each item.")
    int pairsPerItem = 10;

    @Option(names = "--noise", description = "The share of wrong verdicts.")
    double noise = 0.02;

    private record Run(Summary summary, double mirrorSeconds, double solveSeconds, long heapBytes) {}

    @Override
    public Integer call() throws InterruptedException {
        System.out.println(Machine.describe());
        SmallComponents tenth = new SmallComponents(items / 10, pairsPerItem, noise);
        run(tenth);
        Table table = new Table(
                "Items",
                "Pairs",
                "Clusters",
                "Cost",
                "Status",
                "Mirror, s",
                "Cold solve, s",
                "Ratio",
                "Heap bytes a pair");
        Run small = run(tenth);
        print(table, small, small);
        print(table, run(new SmallComponents(items, pairsPerItem, noise)), small);
        return 0;
    }

    private static void print(Table table, Run run, Run baseline) {
        Summary summary = run.summary();
        table.row(
                summary.items(),
                summary.pairs(),
                summary.clusters(),
                summary.cost(),
                summary.status(),
                run.mirrorSeconds(),
                run.solveSeconds(),
                run.solveSeconds() / baseline.solveSeconds(),
                (double) run.heapBytes() / (double) summary.pairs());
    }

    /** The solve is timed from the end of the catching up until a marker behind all the pairs is acknowledged. */
    private static Run run(SmallComponents graph) throws InterruptedException {
        WorkerSettings settings = WorkerSettings.defaults();
        Encoder sink = new Encoder();
        long heapBefore = Machine.liveHeap();
        try (WorkerThreads threads = new WorkerThreads(settings.threads())) {
            PartitionGraphs graphs = new PartitionGraphs(
                    settings.context(
                            Runnable::run,
                            threads::of,
                            threads.learning(),
                            new WorkerMetrics(new SimpleMeterRegistry())),
                    sink);
            long start = System.nanoTime();
            graph.generateInterleaved((a, b, similar) ->
                    graphs.accept(new GraphChange.Pair(GRAPH, a, b, List.of(Vote.of("", similar ? 1 : -1))), 0, 0));
            graphs.accept(new GraphChange.Marker(GRAPH, "end", true), 0, 0);
            long mirrored = System.nanoTime();
            graphs.start(Map.of(), millis(), 1);
            while (!sink.acknowledged) {
                Thread.sleep(graphs.step(millis(), 1).pauseMillis());
            }
            long solved = System.nanoTime();
            long heap = Machine.liveHeap() - heapBefore;
            graphs.close();
            return new Run(
                    Objects.requireNonNull(sink.summary), (mirrored - start) / 1e9, (solved - mirrored) / 1e9, heap);
        }
    }

    private static long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    /** Encodes entries as a worker would, and keeps only the last summary. */
    private static final class Encoder implements EntrySink {
        @Nullable
        Summary summary;

        boolean acknowledged;

        @Override
        public void write(SolutionEntry entry) {
            SolutionCodec.encode(entry);
            summary = entry instanceof Version version ? version.summary() : summary;
            acknowledged |= entry instanceof Acknowledgement;
        }

        @Override
        public boolean congested(String graph) {
            return false;
        }
    }
}
