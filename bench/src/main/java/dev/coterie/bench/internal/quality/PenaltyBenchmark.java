package dev.coterie.bench.internal.quality;

import dev.coterie.bench.internal.Machine;
import dev.coterie.bench.internal.Table;
import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Many small groups, as in entity resolution. Pairs drawn uniformly would almost never fall within a group, so a share
 * of the observations is drawn within groups, as blocking would. Repeated observations of a pair add up.
 */
@Command(name = "penalty", description = "Which unobserved penalty recovers many small groups from sparse, noisy data.")
public final class PenaltyBenchmark implements Runnable {
    private static final int GROUP_SIZE = 10;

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
            Random random = new Random(seed);
            // Shuffled, so that the order of the items gives nothing away.
            List<Integer> items = new ArrayList<>(
                    IntStream.range(0, groups * GROUP_SIZE).boxed().toList());
            Collections.shuffle(items, random);
            int[] truth = new int[items.size()];
            for (int place = 0; place < truth.length; place++) {
                truth[items.get(place)] = place / GROUP_SIZE;
            }
            Evidence evidence = observe(items, random);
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

    /** Consecutive entries of {@code items} form the groups. */
    private Evidence observe(List<Integer> items, Random random) {
        PairList pairs = new PairList();
        for (int count = 0; count < observations; count++) {
            int u = random.nextInt(items.size());
            int v = random.nextDouble() < inside
                    ? u / GROUP_SIZE * GROUP_SIZE + (u + random.nextInt(1, GROUP_SIZE)) % GROUP_SIZE
                    : (u + random.nextInt(1, items.size())) % items.size();
            boolean together = u / GROUP_SIZE == v / GROUP_SIZE;
            pairs.add(items.get(u), items.get(v), together != (random.nextDouble() < noise) ? 1 : -1);
        }
        return Runs.named(pairs.toGraph(items.size()));
    }
}
