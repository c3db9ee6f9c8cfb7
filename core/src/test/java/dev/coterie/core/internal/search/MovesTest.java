package dev.coterie.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Each incremental score, against the cost computed afresh. */
class MovesTest {
    private static final int ITEMS = 24;
    private static final int SEEDS = 150;
    private static final double ROUNDING = 1e-5;

    private final WorkCounter counter = new WorkCounter(Deadline.never());
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void walksOnAContractionKnowHowMuchTheCostOfTheGraphRose() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, ITEMS);
            int[] groups = randomLabels(ITEMS, ITEMS);
            SearchGraph level = SearchGraph.of(graph).contract(groups, counter);
            int[] start = randomLabels(level.items(), 3);
            for (MetropolisWalk walk : List.of(new SparseWalk(level, start, seed), new DenseWalk(level, start, seed))) {
                for (int sweep = 0; sweep < 20; sweep++) {
                    walk.visit(0, level.items(), 2);
                }

                double rise = graph.cost(LabelProjection.expand(walk.labels(), groups))
                        - graph.cost(LabelProjection.expand(start, groups));

                assertThat(walk.rise()).as("seed %d", seed).isCloseTo(rise, within(ROUNDING));
            }
        }
    }

    @Test
    void aDescentKnowsWhatItGained() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, ITEMS);
            int[] labels = randomLabels(ITEMS, 4);
            double before = graph.cost(labels);

            double gain = new MultilevelDescent(random, counter, true).cycle(SearchGraph.of(graph), labels);

            assertThat(gain).as("seed %d", seed).isCloseTo(before - graph.cost(labels), within(ROUNDING));
        }
    }

    @Test
    void fusionIsNoWorseThanItsBaseNorWithoutAPenaltyThanItsDonor() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, ITEMS);
            int[] base = randomLabels(ITEMS, 1 + seed % ITEMS);
            int[] donor = randomLabels(ITEMS, ITEMS);
            double limit = graph.penalty() > 0 ? graph.cost(base) : Math.min(graph.cost(base), graph.cost(donor));

            assertThat(graph.cost(PartitionCrossover.of(SearchGraph.of(graph), base, donor, counter)))
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(limit + ROUNDING);
        }
    }

    @Test
    void fusionTakesEachRegionFromTheClusteringThatHasItRight() {
        SearchGraph level = SearchGraph.of(
                new PairList().add(0, 1, 1).add(1, 2, -1).add(2, 3, 1).toGraph(4));

        assertThat(PartitionCrossover.of(level, new int[] {0, 0, 1, 2}, new int[] {0, 1, 2, 2}, counter))
                .containsExactly(0, 0, 1, 1);
    }

    @Test
    void defectionNeverRaisesTheCost() {
        for (int seed = 0; seed < SEEDS; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, ITEMS);
            int[] start = LocalSearch.polish(graph, randomLabels(ITEMS, ITEMS), seed, Deadline.never());

            assertThat(graph.cost(defect(graph, start))).as("seed %d", seed).isLessThanOrEqualTo(graph.cost(start));
        }
    }

    @Test
    void aFactionLeavesTogetherThoughNoMemberWouldAlone() {
        PairList pairs = new PairList();
        for (int u = 0; u < ITEMS; u++) {
            for (int v = 0; v < u; v++) {
                pairs.add(u, v, u < 4 ? 10 : v < 4 ? -1 : 1);
            }
        }
        SignedGraph graph = pairs.toGraph(ITEMS);

        assertThat(graph.cost(defect(graph, new int[ITEMS]))).isZero();
    }

    private int[] defect(SignedGraph graph, int[] start) {
        SearchAttempt attempt = new CompoundMoves(SearchGraph.of(graph), start, 200, random, counter);
        attempt.advance(Long.MAX_VALUE);
        return attempt.result();
    }

    private int[] randomLabels(int items, int clusters) {
        return Labels.normalize(random.ints(items, 0, clusters).toArray());
    }
}
