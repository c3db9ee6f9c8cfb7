package dev.coterie.bench.internal.quality;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The default method on planted graphs at and beyond the limits of the paper's algorithm. */
@Command(name = "planted", description = "Proofs and costs on hard planted graphs, over several draws.")
public final class PlantedBenchmark implements Runnable {
    @Option(names = "--seeds", description = "The number of graphs drawn from each model.")
    int seeds = 10;

    @Option(names = "--only", split = ",", paramLabel = "MODEL", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Model> models = List.of(Model.values());

    @Option(names = "--seconds", description = "The time limit of every solve, instead of each model's.")
    @Nullable
    Double seconds;

    enum Model {
        NOISY(400, 100, 0.4, 0.2, 5, "proven on 9 of 10"),
        SPARSE(2000, 200, 0.15, 0.1, 30, "proven on most"),
        THRESHOLD(2000, 200, 0.04, 0.1, 5, "none above planted");

        private final int items;
        private final int clusterSize;
        private final double observed;
        private final double noise;
        private final double seconds;
        private final String target;

        Model(int items, int clusterSize, double observed, double noise, double seconds, String target) {
            this.items = items;
            this.clusterSize = clusterSize;
            this.observed = observed;
            this.noise = noise;
            this.seconds = seconds;
            this.target = target;
        }
    }

    @Override
    public void run() {
        System.out.println(Machine.describe() + "; one JVM, cold at the first graph");
        Table table = new Table(
                "n, K, p0, τ         ",
                "limit (s)",
                "proven",
                "at or below planted",
                "least ARI",
                "median s",
                "longest s",
                "target            ");
        for (Model model : models) {
            measure(model, seconds == null ? model.seconds : seconds, table);
        }
    }

    private void measure(Model model, double limit, Table table) {
        PlantedPartition planted = new PlantedPartition(model.items, model.clusterSize, model.observed, model.noise);
        int proven = 0;
        int asGood = 0;
        double leastAri = 1;
        double[] times = new double[seeds];
        for (int seed = 0; seed < seeds; seed++) {
            SignedGraph graph = planted.graph(seed);
            SolveResult result = GraphSolver.solve(Runs.named(graph), Runs.within(limit));
            proven += result.status() == Status.OPTIMAL ? 1 : 0;
            asGood += result.cost() <= graph.cost(planted.truth()) ? 1 : 0;
            leastAri = Math.min(
                    leastAri, Agreement.of(result.labels(), planted.truth()).ari());
            times[seed] = Runs.seconds(result);
        }
        table.row(
                model.items + ", " + model.clusterSize + ", " + model.observed + ", " + model.noise,
                limit,
                proven + " of " + seeds,
                asGood + " of " + seeds,
                leastAri,
                Runs.median(times),
                Arrays.stream(times).max().orElseThrow(),
                model.target);
    }
}
