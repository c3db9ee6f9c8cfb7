package dev.coterie.bench.internal.quality;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.bench.internal.peer.Cwts;
import dev.coterie.bench.internal.peer.Leidenalg;
import dev.coterie.bench.internal.peer.PeerRun;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.SolveResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The time to reach the index's {@code leidenalg} cost, from a graph in memory. Coterie runs its whole default method,
 * reductions and bounds included. A run that never gets there counts as infinitely long.
 */
@Command(name = "race", description = "Time to reach the cost that leidenalg found, beside leidenalg and CWTS.")
public final class RaceBenchmark implements Callable<Integer> {
    @Parameters(paramLabel = "DATA", description = "The folder with INDEX.tsv.")
    Path folder = Path.of("");

    @Option(names = "--only", split = ",", paramLabel = "NAME", description = "The instances.")
    List<String> names = List.of("slashdot", "epinions");

    @Option(names = "--solvers", split = ",", paramLabel = "SOLVER", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Solver> solvers = List.of(Solver.values());

    @Option(names = "--seeds", description = "The number of runs of each solver.")
    int seeds = 5;

    @Option(names = "--seconds", description = "When a run gives up.")
    double seconds = 10;

    enum Solver {
        COTERIE,
        CWTS,
        LEIDENALG
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(Machine.describe() + "; JVM warmed by one untimed run of each Java solver on each instance");
        Table table = new Table(
                "instance", "target", "solver", "median s", "to first", "seconds by seed, or [the cost it stopped at]");
        for (Instance instance : Instance.in(folder, names)) {
            Evidence evidence = instance.read();
            double target = instance.number("leidenalg");
            double first = Double.NaN;
            for (Solver solver : solvers) {
                if (solver != Solver.LEIDENALG) {
                    run(solver, evidence, seeds, target);
                }
                double[] times = new double[seeds];
                List<String> outcomes = new ArrayList<>();
                for (int seed = 0; seed < seeds; seed++) {
                    PeerRun run = run(solver, evidence, seed, target);
                    double cost = evidence.graph().cost(run.labels());
                    times[seed] = cost <= target ? run.seconds() : Double.POSITIVE_INFINITY;
                    outcomes.add(cost <= target ? Table.number(run.seconds()) : "[" + Table.number(cost) + "]");
                }
                double median = Runs.median(times);
                first = Double.isNaN(first) ? median : first;
                table.row(instance.name(), target, solver, median, median / first, String.join(" ", outcomes));
            }
        }
        return 0;
    }

    private PeerRun run(Solver solver, Evidence evidence, long seed, double target)
            throws IOException, InterruptedException {
        SignedGraph graph = evidence.graph();
        return switch (solver) {
            case COTERIE -> {
                SolveResult result =
                        Runs.until(target, evidence, Runs.within(seconds).withSeed(seed));
                yield new PeerRun(result.labels(), Runs.seconds(result));
            }
            case CWTS -> Cwts.reach(graph, seed, target, seconds);
            case LEIDENALG -> Leidenalg.reach(graph, seed, target, seconds);
        };
    }
}
