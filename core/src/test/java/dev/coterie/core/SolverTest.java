package dev.coterie.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.core.internal.graph.PlantedPartition;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SolverTest {
    private final Solver solver = Solver.create().withTimeLimit(Duration.ofMinutes(5));

    /** Two cliques, a0.. and b0.., with nothing observed between them. */
    private static Graph.Builder twoGroups(int size) {
        Graph.Builder builder = Graph.builder();
        for (int u = 0; u < size; u++) {
            for (int v = 0; v < u; v++) {
                builder.similar("a" + u, "a" + v).similar("b" + u, "b" + v);
            }
        }
        return builder;
    }

    private static Graph planted(PlantedPartition model) {
        Graph.Builder builder = Graph.builder();
        model.sample(1, (u, v, similar) -> builder.add("i" + u, "i" + v, similar ? 1 : -1));
        return builder.build();
    }

    @Test
    void votesThatCancelAsWrittenLeaveThePairUnobserved() {
        Graph graph = Graph.builder()
                .add("p", "q", 0.7)
                .add("q", "p", 0.1)
                .add("p", "q", -0.8)
                .add("p", "r", 0.25)
                .add("q", "r", 0.5)
                .build();

        assertThat(graph.pairs()).isEqualTo(2);
        assertThat(solver.withUnobservedPenalty(1).solve(graph).clusters())
                .containsExactly(List.of("p"), List.of("q", "r"));
    }

    @Test
    void anEmptyGraphIsOptimalAtNoCost() {
        Solution solution = solver.solve(Graph.builder().build());

        assertThat(solution.clusters()).isEmpty();
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void unobservedIsNotDissimilarUnlessItIsPenalized() {
        Graph graph = twoGroups(4).similar("a0", "b0").build();

        assertThat(solver.solve(graph).clusters()).hasSize(1);
        assertThat(solver.withUnobservedPenalty(0.1).solve(graph).clusters()).hasSize(2);
    }

    @Test
    void groupsThatNoNetEvidenceJoinsStayApart() {
        for (int size : new int[] {3, 4, 9, 30}) {
            Solution solution = solver.solve(
                    twoGroups(size).similar("a0", "b0").dissimilar("a1", "b1").build());

            assertThat(solution.cost()).isEqualTo(1);
            assertThat(solution.clusterOf("a0")).isNotEqualTo(solution.clusterOf("b0"));
        }
    }

    @Test
    void aTieKeepsThePreviousClustersAndAGainMovesThem() {
        Graph.Builder builder = twoGroups(9).similar("a0", "b0");
        Solution joined = solver.solve(builder.build());
        Solution tied = solver.solve(builder.dissimilar("a1", "b1").item("new").build(), joined);
        Solution split = solver.solve(builder.dissimilar("a2", "b2").build(), tied);

        assertThat(tied.clusterOf("a0")).isEqualTo(tied.clusterOf("b0"));
        assertThat(split.clusterOf("a0")).isNotEqualTo(split.clusterOf("b0"));
    }

    @Test
    void constraintsHoldAgainstAnyWeight() {
        Solution solution = solver.solve(Graph.builder()
                .add("a", "b", 1e12)
                .cannotLink("a", "b")
                .add("c", "d", -1e12)
                .mustLink("c", "d")
                .build());

        assertThat(solution.clusters()).containsExactly(List.of("a"), List.of("b"), List.of("c", "d"));
        assertThat(solution.lowerBound()).isEqualTo(2e12);
    }

    @Test
    void cannotLinkWinsAndTheConflictComesWithItsChain() {
        Solution solution = solver.solve(Graph.builder()
                .mustLink("a", "b")
                .mustLink("b", "d")
                .mustLink("d", "c")
                .cannotLink("a", "c")
                .build());

        assertThat(solution.clusters()).containsExactly(List.of("a", "b", "d"), List.of("c"));
        assertThat(solution.conflicts()).containsExactly(List.of("a", "b", "d", "c"));
    }

    @Test
    void theOrderOfRowsAndOfItemsInARowDoesNotShow() {
        record Row(String a, String b, double weight) {}
        Random random = new Random(3);
        List<Row> rows = new ArrayList<>();
        for (int repeat = 0; repeat < 3; repeat++) {
            new PlantedPartition(40, 5, 0.2, 0.15)
                    .sample(
                            repeat,
                            (u, v, similar) ->
                                    rows.add(new Row("i" + u, "i" + v, (similar ? 0.1 : -0.1) * random.nextInt(1, 4))));
        }
        List<List<List<String>>> answers = new ArrayList<>();
        for (int order = 0; order < 4; order++) {
            Collections.shuffle(rows, random);
            rows.replaceAll(row -> random.nextBoolean() ? row : new Row(row.b(), row.a(), row.weight()));
            Graph.Builder builder = Graph.builder();
            rows.forEach(row -> builder.add(row.a(), row.b(), row.weight()));
            answers.add(solver.solve(builder.build()).clusters());
        }

        assertThat(answers).containsOnly(answers.get(0));
    }

    @Test
    void thePaperMethodProvesAPlantedGraphAndFailsOnNoise() {
        Solution proven = solver.withMethod(Method.PAPER).solve(planted(new PlantedPartition(400, 100, 0.8, 0.15)));
        Solution noise = solver.withMethod(Method.PAPER).solve(planted(new PlantedPartition(100, 25, 0.8, 0.5)));

        assertThat(proven.status()).isEqualTo(Status.OPTIMAL);
        assertThat(proven.clusters()).hasSize(4).allMatch(cluster -> cluster.size() == 100);
        assertThat(noise.status()).isEqualTo(Status.FAILED);
        assertThat(noise.failure()).isPresent();
    }

    @Test
    void anInterruptedSolveStillClustersEveryItem() {
        Graph hard = planted(new PlantedPartition(300, 10, 0.5, 0.45));
        Thread.currentThread().interrupt();
        Solution solution = solver.solve(hard);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(solution.status()).isEqualTo(Status.BOUNDED);
        assertThat(solution.clusters().stream().flatMap(List::stream))
                .containsExactlyInAnyOrderElementsOf(hard.items());
    }

    @Test
    void aCertificateProvesItsOwnClusteringAndNoWorseOne() throws Exception {
        Graph graph = planted(new PlantedPartition(200, 50, 0.6, 0.15));
        Solution solution = solver.solve(graph);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        solution.writeCertificate(out);
        Verification verified =
                Verification.of(graph, solution.clusters(), new ByteArrayInputStream(out.toByteArray()));

        assertThat(verified.status()).isEqualTo(Status.OPTIMAL);
        assertThat(verified.lowerBound()).isEqualTo(solution.cost());
        assertThatThrownBy(() ->
                        Verification.of(graph, List.of(graph.items()), new ByteArrayInputStream(out.toByteArray())))
                .isInstanceOf(InvalidProofException.class);
    }

    @Test
    void badInputNamesTheValueAndTheRemedy() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Graph.builder().add("a", "b", Double.NaN))
                .withMessage("The weight of (a, b) is NaN: give a number from -1e12 to 1e12");
        assertThatIllegalArgumentException().isThrownBy(() -> Graph.builder().similar("a", "a"));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.withUnobservedPenalty(-1));
    }
}
