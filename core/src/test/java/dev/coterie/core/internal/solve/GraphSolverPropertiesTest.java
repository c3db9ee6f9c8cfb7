package dev.coterie.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.Method;
import dev.coterie.core.Status;
import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.EvidenceBuilder;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.RandomEvidence;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.Scale;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Proof;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole solves against brute force and against the checker. */
class GraphSolverPropertiesTest {
    private static final SolveSettings PATIENT = SolveSettings.defaults().withTimeLimit(Duration.ofMinutes(5));

    @Test
    void smallGraphsAreSolvedExactlyUnderConstraintsAndPenalties() throws Exception {
        for (long seed = 0; seed < 600; seed++) {
            SignedGraph graph = RandomGraphs.plain(seed, 2 + (int) (seed % 7));
            Evidence evidence = seed % 2 == 0 ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
            SolveSettings settings = settings(seed);
            SolveResult result = GraphSolver.solve(evidence, settings);

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertHonest(evidence, settings, result, seed);
        }
    }

    /** Above 10 items the reductions, the stages and the refinement do the work, and not the enumeration. */
    @ParameterizedTest
    @EnumSource(Scale.class)
    void optimalIsExactAtEveryScale(Scale scale) throws Exception {
        for (long seed = 0; seed < Long.getLong("exact.seeds", 36); seed++) {
            SignedGraph graph = scale.graph(seed, seed % 4 == 3 ? 8 : 11 + (int) (seed % 2));
            Evidence evidence = seed % 5 > 0 ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
            SolveSettings settings =
                    PATIENT.withSeed(seed).withUnobservedPenalty(seed % 3 == 0 ? scale.penalty(seed) : 0);
            SolveResult result = GraphSolver.solve(evidence, settings);

            assertHonest(evidence, settings, result, seed);
            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
        }
    }

    @ParameterizedTest
    @EnumSource(Scale.class)
    void thePaperMethodIsHonestAtEveryScale(Scale scale) throws Exception {
        for (long seed = 0; seed < Long.getLong("exact.seeds", 36) / 3; seed++) {
            Evidence evidence = RandomEvidence.of(scale.graph(seed, 6));
            SolveSettings settings =
                    PATIENT.withMethod(Method.PAPER).withUnobservedPenalty(seed % 2 == 0 ? scale.penalty(seed) : 0);

            assertHonest(evidence, settings, GraphSolver.solve(evidence, settings), seed);
        }
    }

    @ParameterizedTest
    @CsvSource({"AUTO, 200, 50, 0.5", "PAPER, 120, 40, 0.6"})
    void aSemidefiniteBoundOnLongWeightsIsCompletedByItsReducedCosts(
            Method method, int items, int size, double observed) throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        EvidenceBuilder builder = new EvidenceBuilder();
        new PlantedPartition(items, size, observed, 0.1)
                .sample(
                        1,
                        (u, v, similar) -> builder.add(
                                builder.item("i" + u),
                                builder.item("i" + v),
                                (similar ? 1 : -1) * random.nextDouble(0.5, 2)));
        Evidence evidence = builder.build();
        SolveSettings settings = PATIENT.withMethod(method);
        SolveResult result = GraphSolver.solve(evidence, settings);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.proofs().get(0).leaves().get(0).proof()).isInstanceOf(Proof.Forced.class);
        assertCertified(evidence, settings, result, 1);
    }

    @Test
    void thePaperMethodNeverClaimsMoreThanIsTrue() throws Exception {
        for (long seed = 0; seed < 90; seed++) {
            SignedGraph graph = RandomGraphs.plain(seed, 4 + (int) (seed % 4));
            Evidence evidence = seed % 4 > 0 ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
            SolveSettings settings = settings(seed).withMethod(Method.PAPER);

            assertHonest(evidence, settings, GraphSolver.solve(evidence, settings), seed);
        }
    }

    @Test
    void everyReducedProofPassesTheChecker() throws Exception {
        for (long seed = 0; seed < 200; seed++) {
            SignedGraph graph = RandomEvidence.loose(seed, seed % 3 == 0 ? 24 : 80);
            Evidence evidence = seed % 4 > 0 ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
            SolveResult result = GraphSolver.solve(evidence, settings(seed));

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertCertified(evidence, settings(seed), result, seed);
        }
    }

    @Test
    void everyStagedProofPassesTheChecker() throws Exception {
        for (long seed = 0; seed < 45; seed++) {
            Evidence evidence = RandomEvidence.of(RandomGraphs.plain(seed, 12 + (int) (seed % 11)));
            SolveResult result = GraphSolver.solve(evidence, settings(seed));

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertCertified(evidence, settings(seed), result, seed);
        }
    }

    @Test
    void aSolveThatIsCancelledAtAnyMomentStaysHonest() throws Exception {
        for (long seed = 0; seed < 60; seed++) {
            Evidence evidence = RandomEvidence.constrained(RandomGraphs.plain(seed, 45), seed);
            AtomicInteger polls = new AtomicInteger((int) seed);
            SolveResult result = GraphSolver.solve(evidence, settings(seed), WarmStart.COLD, new SolveListener() {
                @Override
                public boolean cancelled() {
                    return polls.decrementAndGet() < 0;
                }
            });

            assertCertified(evidence, settings(seed), result, seed);
        }
    }

    @Test
    void aStartFromAnUnrelatedGraphCannotMisleadTheBound() throws Exception {
        for (long seed = 0; seed < 6; seed++) {
            Evidence before = RandomEvidence.of(new PlantedPartition(70, 10, 0.7, 0.08).graph(seed));
            Evidence after = RandomEvidence.of(new PlantedPartition(60, 15, 0.6, 0.08).graph(~seed));
            int[] labels = new SplittableRandom(seed).ints(60, -1, 5).toArray();
            WarmStart start =
                    new WarmStart(labels, GraphSolver.solve(before, PATIENT).warmStates());
            SolveResult warm = GraphSolver.solve(after, PATIENT, start, SolveListener.NONE);

            assertThat(start.warmStates()).isNotEmpty();
            assertThat(warm.cost()).isEqualTo(GraphSolver.solve(after, PATIENT).cost());
            assertCertified(after, PATIENT, warm, seed);
        }
    }

    @Test
    void theAnswerDoesNotDependOnTheNumberOfThreads() {
        for (long seed = 0; seed < 4; seed++) {
            Evidence evidence = RandomEvidence.of(new PlantedPartition(36, 6, 0.7, 0.25).graph(seed));
            SolveResult alone = GraphSolver.solve(evidence, PATIENT.withThreads(1));
            SolveResult shared = GraphSolver.solve(evidence, PATIENT.withThreads(3));

            assertThat(alone.status()).isEqualTo(Status.OPTIMAL);
            assertThat(shared.labels()).isEqualTo(alone.labels());
        }
    }

    @Test
    void anOptimalPreviousClusteringIsKeptAmongItsEquals() {
        for (long seed = 0; seed < 300; seed += 5) {
            SignedGraph graph = RandomGraphs.plain(seed, 6);
            double optimum = BruteForce.optimum(graph);
            BruteForce.forEachClustering(6, labels -> {
                if (BruteForce.cost(graph, labels) == optimum) {
                    int[] previous = Labels.connectedParts(graph, labels);
                    WarmStart start = new WarmStart(previous, List.of());
                    assertThat(GraphSolver.solve(RandomEvidence.of(graph), PATIENT, start, SolveListener.NONE)
                                    .labels())
                            .isEqualTo(previous);
                }
            });
        }
    }

    private static SolveSettings settings(long seed) {
        return PATIENT.withSeed(seed).withUnobservedPenalty(seed % 3 == 0 ? RandomGraphs.penalty(seed) : 0);
    }

    private static void assertHonest(Evidence evidence, SolveSettings settings, SolveResult result, long seed)
            throws Exception {
        SignedGraph graph = evidence.graph().withPenalty(settings.unobservedPenalty());
        BigDecimal optimum = BruteForce.exactOptimum(graph, result.constraints().mustLinks(), evidence.cannotLinks());
        BigDecimal cost = BruteForce.exactCost(graph, result.labels());
        assertThat(result.cost()).as("seed %d", seed).isEqualTo(cost.doubleValue());
        assertThat(result.exactBound()).as("seed %d", seed).isLessThanOrEqualTo(optimum);
        assertThat(Decimals.of(result.bound())).as("seed %d", seed).isLessThanOrEqualTo(optimum);
        if (result.status() == Status.OPTIMAL) {
            assertThat(cost).as("seed %d", seed).isEqualByComparingTo(optimum);
        }
        assertCertified(evidence, settings, result, seed);
    }

    private static void assertCertified(Evidence evidence, SolveSettings settings, SolveResult result, long seed)
            throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Certificates.write(evidence, settings.unobservedPenalty(), result, out);
        Verdict verdict = Certificates.verify(evidence, result.labels(), new ByteArrayInputStream(out.toByteArray()));
        assertThat(verdict.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(result.bound());
        assertThat(verdict.optimal() || result.status() != Status.OPTIMAL)
                .as("seed %d", seed)
                .isTrue();
    }
}
