package dev.coterie.api.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.api.internal.Feed;
import dev.coterie.core.internal.question.Question;
import dev.coterie.protocol.internal.observation.Vote;
import dev.coterie.protocol.internal.pairs.GraphChange;
import dev.coterie.protocol.internal.solution.Checkpoint;
import dev.coterie.protocol.internal.solution.Cluster;
import dev.coterie.protocol.internal.solution.SummaryModel;
import dev.coterie.protocol.internal.solution.Version;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphStateTest {
    private final GraphState state = new GraphState("g");

    @Test
    void aCheckpointAfterAGapReplacesTheClustering() {
        vote("a", "b", 1);
        state.apply(Feed.first("g", List.of(List.of("a", "b", "dropped"))));
        List<Cluster> clusters = List.of(new Cluster(1, 9, List.of("a")), new Cluster(2, 9, List.of("b")));

        state.apply(new Checkpoint("g", 9, Feed.SUMMARY, 3, clusters, new long[0], new long[0]));

        assertThat(state.evidence().items().find("dropped")).isEqualTo(NameHandles.ABSENT);
        assertThat(state.evidence().overruled()).hasSize(1);
    }

    @Test
    void overruledPairsAndQuestionsFollowTheModelOfEachVersion() {
        state.apply(new GraphChange.Pair("g", "a", "b", List.of(Vote.of("", 3), Vote.of("bob", -1))), 0);
        vote("x", "y", 0.3);
        vote("a", "x", -5.6);
        state.apply(Feed.first("g", List.of(List.of("a", "b"), List.of("x", "y"))));
        assertThat(firstQuestion()).isIn("x", "y");
        SummaryModel model = new SummaryModel(
                0, 0, 0, new SummaryModel.Factors(1, 1), Map.of("bob", new SummaryModel.Factors(1, 3.1)));

        state.apply(new Version("g", 2, Feed.SUMMARY.withModel(model), List.of()));
        assertThat(state.evidence().overruled().values().toDoubleArray()).containsExactly(-0.1);
        assertThat(state.evidence().meanMagnitude()).isCloseTo(2, within(1e-12));
        assertThat(firstQuestion()).isIn("a", "b");

        state.apply(new Version("g", 3, Feed.SUMMARY, List.of()));
        assertThat(state.evidence().overruled()).isEmpty();
    }

    @Test
    void aHugeVoteThatIsReplacedLeavesNoTraceInTheMeanMagnitude() {
        vote("a", "b", 1e-6);
        vote("x", "y", 1e12);
        vote("x", "y", 1e-6);

        assertThat(state.evidence().meanMagnitude()).isEqualTo(1e-6);
    }

    @Test
    void questionsAboutALargeGraphAreFoundOverSeveralRequestsAndFollowItsChanges() {
        int clusters = 80_000;
        IntStream.range(0, clusters).forEach(index -> vote("a" + index, "b" + index, index == clusters - 1 ? 0.1 : 2));
        state.apply(Feed.first(
                "g",
                IntStream.range(0, clusters)
                        .mapToObj(index -> List.of("a" + index, "b" + index))
                        .toList()));

        assertThat(state.questions(pair -> true).complete()).isFalse();
        assertThat(state.questions(pair -> true).complete()).isTrue();
        assertThat(firstQuestion()).endsWith("79999");

        vote("a4321", "b4321", 0.01);
        assertThat(firstQuestion()).endsWith("4321");
    }

    @Test
    void theMatrixOfALargeGraphIsEstimatedFromASampleOfItsRows() {
        List<String> items =
                IntStream.range(0, 1_100).mapToObj(Integer::toString).toList();
        state.apply(Feed.first("g", List.of(items)));
        for (int u = 0; u < items.size(); u++) {
            for (int v = 0; v < u; v++) {
                vote(items.get(u), items.get(v), 1);
            }
        }

        MatrixWindow matrix = MatrixWindow.of(state, 0, items.size(), 4);

        assertThat(matrix.exact()).isFalse();
        assertThat(matrix.similar()).containsOnly(275 * 274, 275 * 275);
    }

    private String firstQuestion() {
        Question first = state.questions(pair -> true).questions().get(0);
        return state.evidence().items().name(first.a());
    }

    private void vote(String a, String b, double weight) {
        state.apply(new GraphChange.Pair("g", a, b, List.of(Vote.of("", weight))), 0);
    }
}
