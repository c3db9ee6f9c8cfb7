package dev.coterie.core.internal.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.RandomEvidence;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.Subgraphs;
import dev.coterie.core.internal.graph.UnionFind;
import dev.coterie.core.internal.run.Deadline;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReductionTest {
    @Test
    void mergesKeepTheOptimum() {
        int absorbed = 0;
        int twins = 0;
        for (long seed = 0; seed < 1500; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, 4 + (int) (seed % 4));
            UnionFind groups = new UnionFind(graph.items());
            for (SafeMerge merge : MergeFinder.find(graph, Deadline.never())) {
                groups.union(merge.u(), merge.v());
                absorbed += merge.b() == 0 ? 1 : 0;
                twins += merge.b() > 0 ? 1 : 0;
            }
            Contraction contraction = Contraction.of(graph, groups.labels());
            assertSame(
                    contraction.paid().doubleValue() + BruteForce.optimum(contraction.graph()),
                    BruteForce.optimum(graph),
                    seed);
        }
        assertThat(absorbed).isGreaterThan(300);
        assertThat(twins).isGreaterThan(30);
    }

    @Test
    void aContractionChangesEveryCostByWhatItPaid() {
        for (long seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SignedGraph graph = RandomGraphs.any(seed, 14);
            int[] groups = Labels.normalize(random.ints(14, 0, 8).toArray());
            Contraction contraction = Contraction.of(graph, groups);
            int[] labels =
                    Labels.normalize(random.ints(Labels.count(groups), 0, 3).toArray());
            assertSame(
                    contraction.paid().doubleValue() + BruteForce.cost(contraction.graph(), labels),
                    BruteForce.cost(graph, Labels.select(labels, groups)),
                    seed);
        }
    }

    @Test
    void theOptimaOfBlocksAddUp() {
        int split = 0;
        for (long seed = 0; seed < 400; seed++) {
            SignedGraph graph = RandomEvidence.loose(seed, 7);
            if (Labels.count(Labels.components(graph)) > 1) {
                continue;
            }
            List<int[]> blocks = BiconnectedBlocks.of(graph);
            split += blocks.size() > 1 ? 1 : 0;
            Subgraphs subgraphs = new Subgraphs(graph);
            double sum = blocks.stream()
                    .mapToDouble(block -> BruteForce.optimum(subgraphs.on(block)))
                    .sum();
            assertSame(sum, BruteForce.optimum(graph), seed);
        }
        assertThat(split).isGreaterThan(20);
    }

    @Test
    void aLongChainOfConflictsFallsIntoTinyKernels() {
        PairList pairs = new PairList();
        for (int first = 0; first < 20_000; first += 2) {
            pairs.add(first, first + 1, 2).add(first + 1, first + 2, 2).add(first, first + 2, -3);
        }
        Reduction reduction = Reduction.full(pairs.toGraph(20_001), Deadline.never());

        assertThat(reduction.kernels()).allMatch(kernel -> kernel.graph().items() <= 10);
        double kernels = reduction.kernels().stream()
                .mapToDouble(kernel -> BruteForce.optimum(kernel.graph()))
                .sum();
        assertThat(reduction.paid().doubleValue() + kernels).isEqualTo(20_000);
    }

    private static void assertSame(double actual, double expected, long seed) {
        assertThat(actual).as("seed %d", seed).isCloseTo(expected, within(1e-12 * expected));
    }
}
