package dev.coterie.bench.internal.alm;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.core.internal.alm.PaperAlm;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.Workers;
import java.util.Comparator;
import picocli.CommandLine.Command;

/** The first steps of the paper's ALM, with rounding and no search, on a large component and a tenth of its pairs. */
@Command(name = "large", description = "The ALM on 20,000 items. Give JAVA_OPTS=-Xmx2g to see that it fits.")
final class LargeComponent implements Runnable {
    private static final int STEPS = 32;

    @Override
    public void run() {
        System.out.println(Machine.describe());
        // Compiles the kernels, so that the first row does not pay for it.
        solve(new PlantedPartition(1000, 100, 0.2, 0.1).graph(1));
        Table table = new Table(
                "Planted                  ", "pairs", "steps", "rank", "seconds", "ms a step", "ns a pair", "ARI");
        measure(table, new PlantedPartition(20_000, 2000, 0.02, 0.1));
        measure(table, new PlantedPartition(20_000, 2000, 0.002, 0.1));
        measure(table, new PlantedPartition(2000, 200, 0.2, 0.1));
    }

    private static void measure(Table table, PlantedPartition model) {
        SignedGraph graph = model.graph(1);
        long started = System.nanoTime();
        PaperAlm alm = solve(graph);
        double seconds = (System.nanoTime() - started) / 1e9;
        int[] labels = alm.validClustering()
                .orElseGet(() -> alm.takeClusterings().stream()
                        .min(Comparator.comparingDouble(graph::cost))
                        .orElseThrow());
        table.row(
                Planted.name(model),
                graph.pairs(),
                alm.steps(),
                alm.rank(),
                seconds,
                1e3 * seconds / alm.steps(),
                1e9 * seconds / alm.steps() / graph.pairs(),
                Agreement.of(labels, model.truth()).ari());
    }

    /** The incumbent is out of any bound's reach, so that no time goes on checking one. */
    private static PaperAlm solve(SignedGraph graph) {
        double unreachable = Double.POSITIVE_INFINITY;
        Incumbent none = new Incumbent(Labels.singletons(graph.items()), unreachable, unreachable, unreachable);
        try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            PaperAlm alm = new PaperAlm(graph, null, 1, workers, Deadline.never());
            while (!alm.exhausted() && alm.steps() < STEPS) {
                alm.advance(Long.MAX_VALUE, none);
            }
            return alm;
        }
    }
}
