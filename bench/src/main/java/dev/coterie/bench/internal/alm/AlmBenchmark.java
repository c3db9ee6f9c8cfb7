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
import dev.coterie.core.internal.solve.Engine;
import dev.coterie.core.internal.solve.Result;
import dev.coterie.core.internal.solve.Settings;
import dev.coterie.core.internal.solve.SolveObserver;
import dev.coterie.core.internal.solve.Start;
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
    private static final Settings AUTO = Settings.defaults().withTimeLimit(Duration.ofSeconds(30));
    private static final Settings PAPER = AUTO.withMethod(Method.PAPER);

    @Command(description = "The paper's method beside Algorithm 1 as printed, on dense decompositions.")
    void paper(
            @Option(names = "--seconds", defaultValue = "900", description = "When to stop the baseline.") int limit) {
        PlantedPartition model = new PlantedPartition(1000, 250, 0.5, 0.15);
        Evidence evidence = Planted.evidence(model.graph(1));
        Table table = table(model);
        row(table, "paper, first solve in the JVM", Engine.solve(evidence, PAPER));
        Result ours = row(table, "paper", median(evidence, PAPER, Start.COLD));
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
        row(table, "auto, first solve in the JVM", Engine.solve(after, AUTO));
        row(table, "auto, cold", median(after, AUTO, Start.COLD));
        row(table, "auto, warm", median(after, AUTO, startFrom(Engine.solve(before, AUTO))));
        Start warm = startFrom(Engine.solve(before, PAPER));
        row(table, "paper, cold, one solve", Engine.solve(after, PAPER));
        row(table, "paper, warm, one solve", Engine.solve(after, PAPER, warm, SolveObserver.NONE));
        PeerRun peer = Leidenalg.solve(after.graph());
        table.row("leidenalg", peer.seconds(), after.graph().cost(peer.labels()), "", "", "");
    }

    private static Start startFrom(Result previous) {
        return new Start(previous.labels(), previous.memories());
    }

    private static Table table(PlantedPartition model) {
        System.out.println(Machine.describe() + "\nPlanted " + Planted.name(model));
        return new Table("Solve" + " ".repeat(25), "seconds", "cost", "status", "paper steps", "tightened steps");
    }

    private static Result row(Table table, String name, Result result) {
        table.row(
                name,
                seconds(result),
                result.cost(),
                result.status(),
                result.alm().steps(),
                result.alm().tightenedSteps());
        return result;
    }

    private static Result median(Evidence evidence, Settings settings, Start start) {
        return Stream.generate(() -> Engine.solve(evidence, settings, start, SolveObserver.NONE))
                .skip(5)
                .limit(9)
                .sorted(Comparator.comparing(Result::time))
                .toList()
                .get(4);
    }

    private static double seconds(Result result) {
        return result.time().toNanos() / 1e9;
    }
}
