package dev.coterie.core.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Inequality;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.search.LocalSearch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CycleBoundTest {
    @Test
    void smallGraphsAreSolvedAndProvenFromAPoorClustering() {
        for (long seed = 0; seed < 300; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, 2 + (int) (seed % 7));

            assertProves(Attempt.fromSingletons(graph).finish(), BruteForce.optimum(graph), seed);
        }
    }

    @Test
    void theFirstStepProvesAFewWrongVotesWhateverItsBudget() {
        PlantedPartition planted = new PlantedPartition(200, 50, 0.5, 0.02);
        Attempt attempt = Attempt.from(planted.graph(1), planted.truth()).advance(1);

        assertThat(attempt.bound()).isPositive().isEqualTo(attempt.cost());
    }

    @Test
    void starsCloseTheGapThatCyclesLeaveUnderThePenalty() {
        PairList spokes = new PairList();
        for (int leaf = 1; leaf <= 6; leaf++) {
            spokes.add(0, leaf, 1);
        }
        Attempt attempt =
                Attempt.fromSingletons(spokes.toGraph(7).withPenalty(2)).finish();

        // Cycles alone stop at 3, with every spoke half split.
        assertProves(attempt, 5, 0);
        assertThat(attempt.inequalities()).hasAtLeastOneElementOfType(Inequality.TwoPartition.class);
    }

    @Test
    void branchingClosesTheGapOfAnOddWheel() {
        for (long seed = 0; seed < 20; seed++) {
            SignedGraph graph = wheels(seed, 1, seed % 2 == 0 ? 5 : 7);
            Attempt attempt = Attempt.fromSingletons(graph).finish();

            assertProves(attempt, BruteForce.optimum(graph), seed);
            assertThat(attempt.proof()).isInstanceOf(Proof.Branch.class);
        }
    }

    @Test
    void nestedBranchesCloseSeveralGaps() {
        Attempt attempt = Attempt.fromSingletons(wheels(3, 4, 5)).finish();

        assertProves(attempt, 4 * BruteForce.optimum(wheels(3, 1, 5)), 3);
    }

    @Test
    void anyStartIsRepaired() {
        for (long seed = 0; seed < 100; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, 7);
            Attempt attempt = new Attempt(graph, Labels.singletons(7), arbitraryInequalities(seed), Deadline.never());

            assertProves(attempt.finish(), BruteForce.optimum(graph), seed);
        }
    }

    @Test
    void aRepairedStartKeepsWhatTheChangedWeightsAllow() {
        SignedGraph before = RandomGraphs.plain(8, 20);
        Attempt solved = Attempt.fromSingletons(before).finish();
        SignedGraph after = scaled(before, 0.999);

        Attempt cold = Attempt.from(after, solved.labels()).advance(1);
        Attempt warm = new Attempt(after, solved.labels(), solved.inequalities(), Deadline.never()).advance(1);

        assertThat(cold.bound()).isLessThan(0.95 * cold.cost());
        assertThat(warm.bound()).isGreaterThan(0.99 * warm.cost());
    }

    @Test
    void largeSparseGraphsAreProvenWithAndWithoutThePenalty() {
        for (double penalty : new double[] {0, 0.25}) {
            SignedGraph graph = groups(60).withPenalty(penalty);
            int[] labels = LocalSearch.polish(graph, Labels.singletons(graph.items()), 0, Deadline.never());
            Attempt attempt = Attempt.from(graph, Labels.normalize(labels)).narrowTo(0.24);

            // Every cost is a multiple of 0.25.
            assertThat(attempt.bound()).isPositive().isBetween(attempt.cost() - 0.24, attempt.cost());
        }
    }

    @Test
    void theSameBudgetsGiveTheSameResult() {
        SignedGraph graph = RandomGraphs.any(3, 22);
        Attempt first = Attempt.fromSingletons(graph).finish();
        Attempt second = Attempt.fromSingletons(graph).finish();

        assertThat(second.bound()).isEqualTo(first.bound());
        assertThat(second.labels()).isEqualTo(first.labels());
        assertThat(second.work()).isEqualTo(first.work());
    }

    @Test
    void aDeadlineAtAnyMomentLeavesAValidBound() {
        SignedGraph graph = wheels(3, 4, 5);
        double optimum = 4 * BruteForce.optimum(wheels(3, 1, 5));
        for (int readings = 0; readings < 40; readings++) {
            AtomicInteger left = new AtomicInteger(readings);
            Deadline deadline = new Deadline(Duration.ofDays(1), () -> left.decrementAndGet() < 0);
            Attempt attempt = new Attempt(graph, Labels.singletons(graph.items()), List.of(), deadline);

            assertThat(attempt.advance(Long.MAX_VALUE).bound()).isLessThanOrEqualTo(optimum);
            assertThat(left.get()).as("readings after the deadline").isGreaterThan(-10);
        }
    }

    @Test
    void theScaleOfTheWeightsDoesNotMatter() {
        for (double scale : new double[] {1e-200, 1e-12, 1e12}) {
            SignedGraph graph = scaled(wheels(1, 1, 5), scale);

            assertProves(Attempt.fromSingletons(graph).finish(), BruteForce.optimum(graph), 1);
        }
    }

    @Test
    void weightsTooSmallToComputeWithStillGiveAValidBound() {
        SignedGraph graph = scaled(wheels(1, 1, 5), 1e-320);

        assertThat(Attempt.fromSingletons(graph).finish().bound()).isBetween(0.0, BruteForce.optimum(graph));
    }

    private static void assertProves(Attempt attempt, double optimum, long seed) {
        // The optimum is itself a rounded sum.
        assertThat(attempt.bound()).as("seed %d", seed).isBetween(attempt.target(), optimum * (1 + 1e-14));
    }

    /** Copies of a hub that is similar to each item of a ring, in which neighbours are dissimilar. */
    private static SignedGraph wheels(long seed, int copies, int ring) {
        PairList pairs = new PairList();
        for (int hub = 0; hub < copies * (ring + 1); hub += ring + 1) {
            SplittableRandom random = new SplittableRandom(seed);
            for (int i = 0; i < ring; i++) {
                pairs.add(hub, hub + 1 + i, random.nextDouble(1, 1.05));
                pairs.add(hub + 1 + i, hub + 1 + (i + 1) % ring, -random.nextDouble(1, 1.05));
            }
        }
        return pairs.toGraph(copies * (ring + 1));
    }

    /** Groups of 10 with most of their own pairs observed, a few pairs across, and one vote in 20 wrong. */
    private static SignedGraph groups(int count) {
        SplittableRandom random = new SplittableRandom(1);
        PairList pairs = new PairList();
        for (int u = 0; u < 10 * count; u++) {
            for (int v = 0; v < u; v++) {
                boolean same = u / 10 == v / 10;
                if (random.nextDouble() < (same ? 0.8 : 1.0 / count)) {
                    pairs.add(u, v, same == (random.nextInt(20) > 0) ? 1 : -1);
                }
            }
        }
        return pairs.toGraph(10 * count);
    }

    private static SignedGraph scaled(SignedGraph graph, double scale) {
        return graph.withWeights(
                Arrays.stream(graph.weights()).map(w -> w * scale).toArray());
    }

    private static List<Inequality> arbitraryInequalities(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Inequality> inequalities = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            int[] items =
                    random.ints(0, 7).distinct().limit(random.nextInt(3, 8)).toArray();
            int left = random.nextInt(1, items.length);
            double amount = Math.pow(10, random.nextDouble(-3, 3));
            inequalities.add(
                    random.nextBoolean()
                            ? new Inequality.Cycle(items, amount)
                            : new Inequality.TwoPartition(
                                    Arrays.copyOf(items, left), Arrays.copyOfRange(items, left, items.length), amount));
        }
        return inequalities;
    }
}
