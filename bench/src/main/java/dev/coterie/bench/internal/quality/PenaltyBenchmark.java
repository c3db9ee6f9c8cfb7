package dev.coterie.bench.internal.quality;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Solves {@link SparseGroups} under several penalties. */
@Command(name = "penalty", description = "Which unobserved penalty recovers many small groups from sparse, noisy data.")
public final class PenaltyBenchmark implements Runnable {
    @Option(names = "--groups", description = "The number of groups of 10 items.")
    int groups = 10_000;

    @Option(names = "--observations", description = "The number of observations.")
    int observations = 1_000_000;

    @Option(names = "--inside", description = "The share of observations drawn within a group.")
    double inside = 0.5;

    @Option(names = "--noise", description = "The share of observations that are wrong.")
    double noise = 0.05;

    @Option(names = "--penalties", split = ",", paramLabel = "PENALTY", description = "The penalties to try.")
    double[] penalties = {0, 0.01, 0.05, 0.1, 0.2, 0.5};

    @Option(names = "--seeds", description = "The number of graphs drawn.")
    int seeds = 1;

    @Option(names = "--seconds", description = "The time limit of each solve.")
    double seconds = 5;

    @Override
    public void run() {
        System.out.println(Machine.describe() + "; one JVM, cold at the first row");
        Table table = new Table(
                "seed",
                "penalty",
                "clusters",
                "ARI",
                "precision",
                "recall",
                "cost",
                "planted cost",
                "bound",
                "seconds");
        for (int seed = 0; seed < seeds; seed++) {
            SparseGroups drawn = SparseGroups.draw(groups, observations, inside, noise, seed);
            int[] truth = drawn.truth();
            Evidence evidence = Runs.named(drawn.graph());
            for (double penalty : penalties) {
                SolveResult result =
                        GraphSolver.solve(evidence, Runs.within(seconds).withUnobservedPenalty(penalty));
                Agreement agreement = Agreement.of(result.labels(), truth);
                table.row(
                        seed,
                        penalty,
                        result.clusters(),
                        agreement.ari(),
                        agreement.precision(),
                        agreement.recall(),
                        result.cost(),
                        evidence.graph().withPenalty(penalty).cost(truth),
                        result.bound(),
                        Runs.seconds(result));
            }
        }
    }
}
