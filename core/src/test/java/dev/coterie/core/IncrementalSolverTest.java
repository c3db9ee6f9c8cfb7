package dev.coterie.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Constraints;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.SignedGraph;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IncrementalSolverTest {
    private static final int ITEMS = 8;

    private final Solver patient = Solver.create().withThreads(1).withTimeLimit(Duration.ofMinutes(5));

    /** The same changes, kept in plain maps from which a graph is built afresh. */
    private static final class Expected {
        final Set<String> items = new HashSet<>();
        final Map<List<String>, Double> weights = new HashMap<>();
        final Map<List<String>, Boolean> together = new HashMap<>();

        void changeAtRandom(SplittableRandom random, IncrementalSolver solver) {
            int u = random.nextInt(ITEMS - 1);
            String a = "i".repeat(u);
            String b = "i".repeat(random.nextInt(u + 1, ITEMS));
            List<String> pair = List.of(a, b);
            int kind = random.nextInt(20);
            if (kind == 0) {
                String item = pair.get(random.nextInt(2));
                solver.removeItem(item);
                items.remove(item);
                weights.keySet().removeIf(other -> other.contains(item));
                together.keySet().removeIf(other -> other.contains(item));
            } else if (kind == 1) {
                solver.addItem(a);
                items.add(a);
            } else if (kind < 5) {
                solver.removeConstraint(b, a);
                together.remove(pair);
            } else if (kind < 8) {
                together.put(pair, kind < 7);
                items.addAll(pair);
                assertThat(kind < 7 ? solver.mustLink(a, b) : solver.cannotLink(b, a))
                        .isSameAs(solver);
            } else {
                double weight = kind < 11 ? 0 : random.nextInt(-20, 30) / 10.0;
                solver.setWeight(a, b, weight);
                weights.put(pair, weight);
                items.addAll(pair);
            }
        }

        Graph graph() {
            Graph.Builder builder = Graph.builder();
            items.forEach(builder::item);
            weights.forEach((pair, weight) -> builder.add(pair.get(0), pair.get(1), weight));
            together.forEach((pair, must) -> {
                if (must) {
                    builder.mustLink(pair.get(0), pair.get(1));
                } else {
                    builder.cannotLink(pair.get(0), pair.get(1));
                }
            });
            return builder.build();
        }
    }

    @Test
    void afterAnyChangesItAgreesWithBruteForceAndWithASolveFromScratch() throws Exception {
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double penalty = seed % 2 == 0 ? 0 : 0.3;
            Solver solver = patient.withUnobservedPenalty(penalty);
            Expected expected = new Expected();
            IncrementalSolver incremental = solver.incremental(expected.graph());
            for (int round = 0; round < 30; round++) {
                for (int changes = random.nextInt(6); changes > 0; changes--) {
                    expected.changeAtRandom(random, incremental);
                }
                Graph graph = expected.graph();
                incremental = round == 20 ? solver.incremental(graph) : incremental;
                Solution solution = incremental.solve();

                Evidence evidence = graph.evidence();
                SignedGraph weights = evidence.graph().withPenalty(penalty);
                BigDecimal optimum = BruteForce.exactOptimum(
                        weights, Constraints.of(evidence).mustLinks(), evidence.cannotLinks());
                int[] labels = Arrays.stream(evidence.ids())
                        .mapToInt(solution::clusterOf)
                        .toArray();
                Solution cold = solver.solve(graph);
                assertThat(BruteForce.exactCost(weights, labels))
                        .as("seed %d, round %d", seed, round)
                        .isEqualByComparingTo(optimum);
                assertThat(solution.cost()).isEqualTo(cold.cost()).isEqualTo(solution.lowerBound());
                assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
                assertThat(solution.conflicts()).isEqualTo(cold.conflicts());
                assertThat(verify(graph, solution).status()).isEqualTo(Status.OPTIMAL);
                assertThat(incremental.solve().clusters()).isEqualTo(solution.clusters());
            }
        }
    }

    @Test
    void anInterruptedSolveClaimsNoMoreThanIsTrueAndTheNextOneFinishes() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        Graph.Builder builder = Graph.builder();
        for (int u = 0; u < 14; u++) {
            for (int v = 0; v < u; v++) {
                builder.add("i" + u, "i" + v, random.nextInt(-9, 10));
            }
        }
        Graph graph = builder.build();
        double optimum = patient.solve(graph).cost();
        IncrementalSolver incremental = patient.incremental(graph);

        Thread.currentThread().interrupt();
        Solution early = incremental.solve();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(early.status()).isEqualTo(Status.BOUNDED);
        assertThat(optimum).isBetween(early.lowerBound(), early.cost());

        assertThat(incremental.solve().lowerBound()).isEqualTo(optimum);
        assertThat(verify(graph, early).cost()).isEqualTo(early.cost());
    }

    @Test
    void laterChangesDoNotShowInASolutionOrItsCertificate() throws Exception {
        Graph graph = Graph.builder()
                .add("a", "b", 2)
                .add("b", "c", 3)
                .add("a", "c", -4)
                .build();
        IncrementalSolver incremental = patient.incremental(graph);
        Solution before = incremental.solve();

        assertThat(incremental.setWeight("a", "b", 5).removeItem("c").solve().clusters())
                .containsExactly(List.of("a", "b"));
        assertThat(before.clusters()).containsExactly(List.of("a"), List.of("b", "c"));
        assertThat(verify(graph, before).lowerBound()).isEqualTo(2);
    }

    @Test
    void aRefusedChangeLeavesNoTrace() {
        IncrementalSolver incremental = patient.incremental(Graph.builder().build());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> incremental.setWeight("a", "b", Double.NaN))
                .withMessageContaining("(a, b) is NaN");
        assertThatIllegalArgumentException().isThrownBy(() -> incremental.mustLink("a", "a"));
        assertThat(incremental.solve().clusters()).isEmpty();
    }

    private static Verification verify(Graph graph, Solution solution) throws Exception {
        ByteArrayOutputStream certificate = new ByteArrayOutputStream();
        solution.writeCertificate(certificate);
        return Verification.of(graph, solution.clusters(), new ByteArrayInputStream(certificate.toByteArray()));
    }
}
