package dev.coterie.core.internal.question;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.explain.LabelledGraph;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.question.Question.Doubt;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class QuestionRankingTest {
    private static final int[] TWO_GROUPS = {0, 0, 0, 0, 1, 1, 1, 1};

    @Test
    void aSingleBridgeInsideAClusterIsQuestionedFirst() {
        Question first = rank(twoCliques().add(3, 4, 1).toGraph(8), new int[8], pair -> true)
                .get(0);

        assertThat(first.doubt()).isEqualTo(Doubt.SPLIT);
        assertThat(TWO_GROUPS[first.a()]).isNotEqualTo(TWO_GROUPS[first.b()]);
        assertThat(Link.of(first.a(), first.b())).isNotEqualTo(Link.of(3, 4));
    }

    @Test
    void clustersWithEvenEvidenceBetweenThemAreQuestionedFirst() {
        SignedGraph graph = twoCliques().add(3, 4, 1).add(2, 5, -1).toGraph(8);

        Question first = rank(graph, TWO_GROUPS, pair -> true).get(0);

        assertThat(first.doubt()).isEqualTo(Doubt.MERGE);
        assertThat(graph.weight(first.a(), first.b())).isZero();
    }

    @Test
    void aMemberHeldByOneVoteIsQuestionedFirst() {
        PairList pairs = twoCliques().add(8, 0, 1);
        for (int item = 0; item < 4; item++) {
            pairs.add(item, item + 4, -1);
        }

        Question first = rank(pairs.toGraph(9), Arrays.copyOf(TWO_GROUPS, 9), pair -> true)
                .get(0);

        assertThat(first.doubt()).isEqualTo(Doubt.MEMBERSHIP);
        assertThat(first.a()).isEqualTo(8);
        assertThat(first.b()).isBetween(1, 3);
    }

    @Test
    void anObservedPairIsAskedAgainOnlyIfItMayBe() {
        SignedGraph graph = new PairList().add(0, 1, 0.1).toGraph(2);

        assertThat(rank(graph, new int[2], pair -> true)).hasSize(1);
        assertThat(rank(graph, new int[2], pair -> false)).isEmpty();
    }

    @Test
    void whatAConstraintSettlesIsNotQuestioned() {
        SignedGraph graph = twoCliques().add(3, 4, 99).toGraph(8);
        double[] weights = Arrays.stream(graph.weights())
                .map(weight -> weight == 99 ? Double.NEGATIVE_INFINITY : weight)
                .toArray();

        assertThat(rank(graph.withWeights(weights), TWO_GROUPS, pair -> true))
                .isNotEmpty()
                .noneMatch(question -> question.doubt() == Doubt.MERGE);
    }

    private static PairList twoCliques() {
        PairList pairs = new PairList();
        for (int u = 0; u < 8; u++) {
            for (int v = u / 4 * 4; v < u; v++) {
                pairs.add(u, v, 1);
            }
        }
        return pairs;
    }

    private static List<Question> rank(SignedGraph graph, int[] labels, Predicate<Link> askable) {
        int[] clusters = Labels.singletons(Labels.count(labels));
        return new QuestionRanking(new LabelledGraph(graph, labels), clusters, 1).ranked(clusters, askable);
    }
}
