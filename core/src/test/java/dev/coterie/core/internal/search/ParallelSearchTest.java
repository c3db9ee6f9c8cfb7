package dev.coterie.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.Workers;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ParallelSearchTest {
    private static final PlantedPartition NOISY = new PlantedPartition(300, 30, 0.3, 0.35);

    @Test
    void findsTheOptimumOfSmallGraphsUnderAnyWeightsAndPenalty() {
        for (int seed = 0; seed < 120; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, 1 + seed % 8);

            int[] labels = run(graph, search(graph), new int[graph.items()], 1_000_000);

            assertThat(graph.cost(labels))
                    .as("seed %d", seed)
                    .isCloseTo(BruteForce.optimum(graph), withinPercentage(1e-7));
        }
    }

    @Test
    void givesTheSameClustersOnAnyNumberOfThreads() {
        SignedGraph graph = NOISY.graph(1);
        int[] start = Labels.singletons(300);
        try (Workers workers = new Workers(3)) {
            int[] parallel =
                    run(graph, new ParallelSearch(graph, 0, workers, Deadline.never()), start, 5_000_000, 20_000_000);

            assertThat(parallel)
                    .isEqualTo(run(graph, search(graph), start, 5_000_000, 20_000_000))
                    .isNotEqualTo(start);
        }
    }

    @Test
    void recoversPlantedClustersWhereDescentFails() {
        PlantedPartition planted = new PlantedPartition(2000, 200, 0.04, 0.1);
        SignedGraph graph = planted.graph(1);
        int[] descended = LocalSearch.polish(graph, Labels.singletons(2000), 0, Deadline.never());

        int[] labels = run(graph, search(graph), descended, 150_000_000);

        assertThat(graph.cost(planted.truth())).isBetween(graph.cost(labels), graph.cost(descended) / 1.1);
    }

    @Test
    void aPenaltyKeepsApartSmallGroupsThatNoiseWouldJoin() {
        PlantedPartition planted = new PlantedPartition(1000, 10, 0.004, 0.05);
        PairList pairs = new PairList();
        planted.sample(1, (u, v, similar) -> pairs.add(u, v, similar ? 1 : -1));
        for (int item = 0; item < 1000; item++) {
            for (int step = 1; step <= 3; step++) {
                pairs.add(item, item / 10 * 10 + (item + step) % 10, 1);
            }
        }
        SignedGraph plain = pairs.toGraph(1000);

        assertThat(ari(plain, planted)).isLessThan(0.8);
        assertThat(ari(plain.withPenalty(0.05), planted)).isEqualTo(1);
    }

    @Test
    void buildsOnABetterIncumbent() {
        PlantedPartition planted = new PlantedPartition(2000, 200, 0.04, 0.1);
        SignedGraph graph = planted.graph(2);
        ParallelSearch search = search(graph);
        run(graph, search, Labels.singletons(2000), 1_000_000);

        int[] labels = run(graph, search, planted.truth(), 20_000_000);

        assertThat(graph.cost(labels)).isLessThan(graph.cost(planted.truth()));
    }

    @Test
    void stopsAsSoonAsItMeetsTheBound() {
        SignedGraph graph = new PlantedPartition(200, 20, 0.5, 0).graph(1);
        ParallelSearch search = search(graph);
        double cost = graph.cost(new int[200]);

        search.advance(1L << 60, new Incumbent(new int[200], cost, 0, cost - 0.99));

        assertThat(search.takeClusterings()).map(graph::cost).containsExactly(0.0);
        assertThat(search.takeClusterings()).isEmpty();
        assertThat(search.exhausted()).isFalse();
    }

    @Test
    void givesUpOnASmallGraphThatYieldsNoMore() {
        SignedGraph graph = RandomGraphs.plain(5, 6);
        ParallelSearch search = search(graph);

        search.advance(1L << 60, new Incumbent(new int[6], graph.cost(new int[6]), -1, graph.cost(new int[6])));

        assertThat(search.exhausted()).isTrue();
    }

    @Test
    void keepsWhatItFoundAndStopsWhenCancelled() {
        SignedGraph graph = NOISY.graph(1);
        AtomicInteger polls = new AtomicInteger();
        Deadline deadline = new Deadline(Duration.ofDays(1), () -> polls.incrementAndGet() > 20);

        int[] labels = run(graph, new ParallelSearch(graph, 0, Workers.inline(), deadline), new int[300], 1L << 60);

        assertThat(graph.cost(labels)).isLessThan(graph.cost(new int[300]));
        assertThat(polls.get()).isBetween(21, 40);
    }

    private static double ari(SignedGraph graph, PlantedPartition planted) {
        int[] labels = run(graph, search(graph), Labels.singletons(graph.items()), 10_000_000);
        return Agreement.of(labels, planted.truth()).ari();
    }

    private static ParallelSearch search(SignedGraph graph) {
        return new ParallelSearch(graph, 0, Workers.inline(), Deadline.never());
    }

    private static int[] run(SignedGraph graph, ParallelSearch search, int[] start, long... rounds) {
        int[] labels = start;
        for (long work : rounds) {
            double cost = graph.cost(labels);
            search.advance(work, new Incumbent(labels, cost, 0, cost));
            for (int[] found : search.takeClusterings()) {
                assertThat(graph.cost(found)).isLessThan(cost);
                labels = found;
            }
        }
        return labels;
    }
}
