package dev.coterie.bench.internal.alm;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.bench.internal.peer.Leidenalg;
import dev.coterie.bench.internal.peer.PeerRun;
import dev.coterie.core.Method;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveListener;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import dev.coterie.core.internal.solve.WarmStart;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whole solves of planted graphs. A figure for a warm JVM is the median of nine solves that follow five others. */
@Command(
        name = "alm",
        description = "The convex programs on planted graphs, beside their baselines.",
        subcommands = LargeComponent.class)
public final class AlmBenchmark {
    private static final SolveSettings AUTO = SolveSettings.defaults().withTimeLimit(Duration.ofSeconds(30));
    private static final SolveSettings PAPER = AUTO.withMethod(Method.PAPER);

    @Command(description = "The paper's method beside Algorithm 1 as printed, on dense decompositions.")
    void paper(
            @Option(names = "--seconds", defaultValue = "900", description = "When to stop the baseline.") int limit) {
        PlantedPartition model = new PlantedPartition(1000, 250, 0.5, 0.15);
        Evidence evidence = Planted.evidence(model.graph(1));
        Table table = table(model);
        row(table, "paper, first solve in the JVM", GraphSolver.solve(evidence, PAPER));
        SolveResult ours = row(table, "paper", median(evidence, PAPER, WarmStart.COLD));
        long started = System.nanoTime();
        Deadline deadline = Deadline.after(Duration.ofSeconds(limit));
        PrintedAlgorithm printed = new PrintedAlgorithm(evidence.graph(), deadline);
        double cost = printed.run().map(evidence.graph()::cost).orElse(Double.NaN);
        double seconds = (System.nanoTime() - started) / 1e9;
        String status = !Double.isNaN(cost) ? "valid" : deadline.expired() ? "stopped" : "failed";
        table.row("Algorithm 1 as printed", seconds, cost, status, printed.steps(), 0);
        System.out.printf(
                "%nFaster by %s%.0f times%n", deadline.expired() ? "more than " : "", seconds / seconds(ours));
    }

    @Command(description = "The time to a proof beside leidenalg, and again after 1%% more observations.")
    void proof() throws IOException, InterruptedException {
        PlantedPartition model = new PlantedPartition(2000, 200, 0.25, 0.1);
        PairList earlier = new PairList();
        SplittableRandom random = new SplittableRandom(2);
        model.sample(1, (u, v, similar) -> {
            if (random.nextInt(101) > 0) {
                earlier.add(u, v, similar ? 1 : -1);
            }
        });
        Evidence before = Planted.evidence(earlier.toGraph(model.items()));
        Evidence after = Planted.evidence(model.graph(1));
        Table table = table(model);
        row(table, "auto, first solve in the JVM", GraphSolver.solve(after, AUTO));
        row(table, "auto, cold", median(after, AUTO, WarmStart.COLD));
        row(table, "auto, warm", median(after, AUTO, startFrom(GraphSolver.solve(before, AUTO))));
        WarmStart warm = startFrom(GraphSolver.solve(before, PAPER));
        row(table, "paper, cold, one solve", GraphSolver.solve(after, PAPER));
        row(table, "paper, warm, one solve", GraphSolver.solve(after, PAPER, warm, SolveListener.NONE));
        PeerRun peer = Leidenalg.solve(after.graph());
        table.row("leidenalg", peer.seconds(), after.graph().cost(peer.labels()), "", "", "");
    }

    private static WarmStart startFrom(SolveResult previous) {
        return new WarmStart(previous.labels(), previous.warmStates());
    }

    private static Table table(PlantedPartition model) {
        System.out.println(Machine.describe() + "\nPlanted " + Planted.name(model));
        return new Table("Solve" + " ".repeat(25), "seconds", "cost", "status", "paper steps", "tightened steps");
    }

    private static SolveResult row(Table table, String name, SolveResult result) {
        table.row(
                name,
                seconds(result),
                result.cost(),
                result.status(),
                result.alm().steps(),
                result.alm().tightenedSteps());
        return result;
    }

    private static SolveResult median(Evidence evidence, SolveSettings settings, WarmStart start) {
        return Stream.generate(() -> GraphSolver.solve(evidence, settings, start, SolveListener.NONE))
                .skip(5)
                .limit(9)
                .sorted(Comparator.comparing(SolveResult::time))
                .toList()
                .get(4);
    }

    private static double seconds(SolveResult result) {
        return result.time().toNanos() / 1e9;
    }
}
