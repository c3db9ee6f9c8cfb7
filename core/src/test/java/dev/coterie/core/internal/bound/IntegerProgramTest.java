package dev.coterie.core.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.coterie.core.Status;
import dev.coterie.core.internal.graph.RandomEvidence;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.solve.GraphSolver;
import dev.coterie.core.internal.solve.SolveResult;
import dev.coterie.core.internal.solve.SolveSettings;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/**
 * The stage and the whole engine against an independent solver, on graphs too large for brute force. Ten seeds
 * in a row cover each kind of weights with and without the penalty; -Dmip.seeds=N runs more.
 */
class IntegerProgramTest {
    private static final int SEEDS = Integer.getInteger("mip.seeds", 10);

    @Test
    void randomGraphsGetTheSameOptimum() {
        for (long seed = 0; seed < SEEDS; seed++) {
            assertSameOptimum(RandomGraphs.plain(seed, 15), seed);
        }
    }

    @Test
    void reducibleGraphsGetTheSameOptimum() {
        for (long seed = 0; seed < SEEDS; seed++) {
            assertSameOptimum(RandomEvidence.loose(seed, 25 - (int) (seed % 11)), seed);
        }
    }

    private static void assertSameOptimum(SignedGraph observed, long seed) {
        SignedGraph graph = observed.withPenalty(seed % 2 == 0 ? RandomGraphs.penalty(seed) : 0);
        double optimum = IntegerProgram.optimum(graph);

        Attempt alone = Attempt.fromSingletons(graph).finish();
        assertProven(alone.cost(), alone.bound(), optimum, seed);

        SolveSettings settings = SolveSettings.defaults().withTimeLimit(Duration.ofMinutes(5));
        SolveResult result =
                GraphSolver.solve(RandomEvidence.of(observed), settings.withUnobservedPenalty(graph.penalty()));
        assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
        assertProven(result.cost(), result.bound(), optimum, seed);
    }

    private static void assertProven(double cost, double bound, double optimum, long seed) {
        assertThat(cost).as("cost, seed %d", seed).isCloseTo(optimum, withinPercentage(1e-4));
        assertThat(bound).as("bound, seed %d", seed).isBetween(cost * (1 - 1e-6), optimum * (1 + 1e-13));
    }
}
