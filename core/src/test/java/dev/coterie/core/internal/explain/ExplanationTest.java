package dev.coterie.core.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.internal.explain.Explanation.Triangle;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    @Test
    void aContradictoryTriangleShowsWhichPairWasOverruled() {
        SignedGraph triangle =
                new PairList().add(0, 2, 3).add(1, 2, 2).add(0, 1, -1).toGraph(3);
        ClusteredGraph graph = new LabelledGraph(triangle, new int[3]);

        Explanation explanation = Explanation.of(graph, 0, 1, 10);

        assertThat(explanation.triangles()).containsExactly(new Triangle(2, true, 2));
        assertThat(explanation.chain().items()).containsExactly(0, 2, 1);
        assertThat(explanation.supporting().heaviest()).containsExactly(Link.of(0, 2), Link.of(1, 2));
        assertThat(explanation.opposing().heaviest()).containsExactly(Link.of(0, 1));
        assertThat(graph.overrules(0, 1, -1)).isTrue();
        assertThat(graph.overrules(0, 2, 3)).isFalse();
    }

    @Test
    void theSidesOfItemsApartDifferByTheCostOfMergingTheirClusters() {
        for (long seed = 0; seed < 200; seed++) {
            SignedGraph graph = RandomGraphs.plain(seed, 9);
            int[] labels = new SplittableRandom(seed).ints(9, 0, 3).toArray();
            labels[0] = 0;
            labels[1] = 1;
            int[] merged = labels.clone();
            Arrays.setAll(merged, item -> labels[item] == 1 ? 0 : labels[item]);

            Explanation explanation = Explanation.of(new LabelledGraph(graph, labels), 0, 1, 2);

            assertThat(explanation.opposing().weight()
                            - explanation.supporting().weight())
                    .isCloseTo(graph.cost(merged) - graph.cost(labels), within(1e-6));
            assertThat(explanation.supporting().heaviest())
                    .hasSize(Math.min(2, explanation.supporting().pairs()));
        }
    }

    @Test
    void noPathIsStrongerThanTheChainOrAsStrongAndShorter() {
        for (long seed = 0; seed < 300; seed++) {
            SignedGraph graph = RandomGraphs.plain(seed, 8);
            List<Integer> chain = StrongestPath.between(new LabelledGraph(graph, new int[8]), 0, 7, item -> true, 100)
                    .items();
            double strength = chain.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
            for (int i = 1; i < chain.size(); i++) {
                strength = Math.min(strength, graph.weight(chain.get(i - 1), chain.get(i)));
            }

            assertThat(strength).isEqualTo(strongest(graph, 0, 7));
            if (!chain.isEmpty()) {
                assertThat(chain).startsWith(0).endsWith(7);
                assertThat(strongest(graph, 0, chain.size() - 2)).isLessThan(strength);
            }
        }
    }

    @Test
    void aSearchThatReachesItsLimitSaysSo() {
        PairList path = new PairList();
        for (int item = 1; item < 50; item++) {
            path.add(item - 1, item, 1);
        }
        ClusteredGraph graph = new LabelledGraph(path.toGraph(51), new int[51]);

        assertThat(StrongestPath.between(graph, 0, 49, item -> true, 10)).isEqualTo(new StrongestPath(List.of(), true));
        assertThat(StrongestPath.between(graph, 0, 50, item -> true, 100))
                .isEqualTo(new StrongestPath(List.of(), false));
    }

    /** The strength of the strongest walk to the last item, by trying them all. */
    private static double strongest(SignedGraph graph, int from, int hops) {
        if (from == graph.items() - 1) {
            return Double.POSITIVE_INFINITY;
        }
        double best = 0;
        for (int slot = graph.start(from); hops > 0 && slot < graph.end(from); slot++) {
            if (graph.weight(slot) > best) {
                best = Math.max(best, Math.min(graph.weight(slot), strongest(graph, graph.neighbour(slot), hops - 1)));
            }
        }
        return best;
    }
}
