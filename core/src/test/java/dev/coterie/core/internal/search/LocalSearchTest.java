package dev.coterie.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LocalSearchTest {
    @Test
    void endsNoWorseThanItsStartAndWithNoGainfulMove() {
        for (int seed = 0; seed < 600; seed++) {
            int items = 1 + seed % 23;
            SignedGraph graph = RandomGraphs.any(seed, items);
            int[] start = new SplittableRandom(seed)
                    .ints(items, 0, 1 + seed / 7 % items)
                    .toArray();

            int[] labels = polish(graph, start);

            assertThat(labels).isEqualTo(Labels.normalize(labels));
            assertThat(graph.cost(labels)).isLessThanOrEqualTo(graph.cost(start));
            assertThat(bestGain(graph, labels)).as("seed %d", seed).isLessThan(1e-7);
        }
    }

    @Test
    void mergesClustersThatNoSingleItemWouldLeave() {
        assertThat(polish(twoPairsJoinedBy(1), new int[] {0, 0, 1, 1})).containsExactly(0, 0, 0, 0);
    }

    @Test
    void splitsAClusterThatNoSingleItemWouldLeave() {
        assertThat(polish(twoPairsJoinedBy(-1), new int[4])).containsExactly(0, 0, 1, 1);
    }

    @Test
    void takesNoRoundingErrorForAGain() {
        SignedGraph graph = new PairList()
                .add(0, 1, 9)
                .add(1, 2, 9)
                .add(3, 0, 0.1)
                .add(3, 1, 0.2)
                .add(3, 2, -0.3)
                .toGraph(4);

        assertThat(polish(graph, new int[] {0, 0, 0, 1})).containsExactly(0, 0, 0, 1);
        assertThat(polish(graph, new int[4])).containsExactly(0, 0, 0, 0);
    }

    @Test
    void findsClearPlantedClustersFromSingletons() {
        PlantedPartition planted = new PlantedPartition(300, 50, 0.5, 0.05);

        assertThat(polish(planted.graph(1), Labels.singletons(300))).isEqualTo(planted.truth());
    }

    @Test
    void keepsWhatItHasGainedWhenTheDeadlinePasses() {
        SignedGraph graph = new PlantedPartition(2000, 200, 0.1, 0.02).graph(1);
        int[] start = Labels.singletons(2000);

        int[] labels = LocalSearch.polish(graph, start, 0, Deadline.after(Duration.ZERO));

        assertThat(graph.cost(labels)).isLessThan(graph.cost(start)).isGreaterThan(graph.cost(polish(graph, start)));
    }

    private static SignedGraph twoPairsJoinedBy(double weight) {
        return new PairList().add(0, 1, 5).add(2, 3, 5).add(1, 2, weight).toGraph(4);
    }

    private static int[] polish(SignedGraph graph, int[] start) {
        return LocalSearch.polish(graph, start, 0, Deadline.never());
    }

    private static double bestGain(SignedGraph graph, int[] labels) {
        double best = 0;
        for (int u = 0; u < labels.length; u++) {
            double[] pulls = new double[labels.length + 1];
            for (int v = 0; v < labels.length; v++) {
                pulls[labels[v]] += u == v ? 0 : graph.weight(u, v);
            }
            best = Math.max(best, Arrays.stream(pulls).max().orElseThrow() - pulls[labels[u]]);
        }
        return best;
    }
}
