package dev.coterie.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coterie.core.Method;
import dev.coterie.core.Status;
import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.RandomEvidence;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Whole solves against brute force and against the checker. */
class EnginePropertiesTest {
    private static final Settings PATIENT = Settings.defaults().withTimeLimit(Duration.ofMinutes(5));

    @Test
    void smallGraphsAreSolvedExactlyUnderConstraintsAndPenalties() throws Exception {
        for (long seed = 0; seed < 600; seed++) {
            SignedGraph graph = RandomGraphs.plain(seed, 2 + (int) (seed % 7));
            Evidence evidence = seed % 2 == 0 ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
            Settings settings = settings(seed);
            Result result = Engine.solve(evidence, settings);

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertHonest(evidence, settings, result, seed);
        }
    }

    @Test
    void thePaperMethodNeverClaimsMoreThanIsTrue() throws Exception {
        for (long seed = 0; seed < 90; seed++) {
            SignedGraph graph = RandomGraphs.plain(seed, 4 + (int) (seed % 4));
            Evidence evidence = seed % 4 > 0 ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
            Settings settings = settings(seed).withMethod(Method.PAPER);

            assertHonest(evidence, settings, Engine.solve(evidence, settings), seed);
        }
    }

    @Test
    void everyReducedProofPassesTheChecker() throws Exception {
        for (long seed = 0; seed < 200; seed++) {
            SignedGraph graph = RandomEvidence.loose(seed, seed % 3 == 0 ? 24 : 80);
            Evidence evidence = seed % 4 > 0 ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
            Result result = Engine.solve(evidence, settings(seed));

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertCertified(evidence, settings(seed), result, seed);
        }
    }

    @Test
    void everyStagedProofPassesTheChecker() throws Exception {
        for (long seed = 0; seed < 45; seed++) {
            Evidence evidence = RandomEvidence.of(RandomGraphs.plain(seed, 12 + (int) (seed % 11)));
            Result result = Engine.solve(evidence, settings(seed));

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertCertified(evidence, settings(seed), result, seed);
        }
    }

    @Test
    void aSolveThatIsCancelledAtAnyMomentStaysHonest() throws Exception {
        for (long seed = 0; seed < 60; seed++) {
            Evidence evidence = RandomEvidence.constrained(RandomGraphs.plain(seed, 45), seed);
            AtomicInteger polls = new AtomicInteger((int) seed);
            Result result = Engine.solve(evidence, settings(seed), Start.COLD, new SolveObserver() {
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
            Start start = new Start(labels, Engine.solve(before, PATIENT).memories());
            Result warm = Engine.solve(after, PATIENT, start, SolveObserver.NONE);

            assertThat(start.memories()).isNotEmpty();
            assertThat(warm.cost()).isEqualTo(Engine.solve(after, PATIENT).cost());
            assertCertified(after, PATIENT, warm, seed);
        }
    }

    @Test
    void theAnswerDoesNotDependOnTheNumberOfThreads() {
        for (long seed = 0; seed < 4; seed++) {
            Evidence evidence = RandomEvidence.of(new PlantedPartition(36, 6, 0.7, 0.25).graph(seed));
            Result alone = Engine.solve(evidence, PATIENT.withThreads(1));
            Result shared = Engine.solve(evidence, PATIENT.withThreads(3));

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
                    Start start = new Start(previous, List.of());
                    assertThat(Engine.solve(RandomEvidence.of(graph), PATIENT, start, SolveObserver.NONE)
                                    .labels())
                            .isEqualTo(previous);
                }
            });
        }
    }

    private static Settings settings(long seed) {
        return PATIENT.withSeed(seed).withUnobservedPenalty(seed % 3 == 0 ? RandomGraphs.penalty(seed) : 0);
    }

    private static void assertHonest(Evidence evidence, Settings settings, Result result, long seed) throws Exception {
        SignedGraph graph = evidence.graph().withPenalty(settings.unobservedPenalty());
        List<Link> mustLinks = result.constraints().mustLinks();
        double[] optimum = {Double.POSITIVE_INFINITY};
        BruteForce.forEachClustering(graph.items(), labels -> {
            if (mustLinks.stream().allMatch(link -> labels[link.a()] == labels[link.b()])
                    && evidence.cannotLinks().stream().noneMatch(link -> labels[link.a()] == labels[link.b()])) {
                optimum[0] = Math.min(optimum[0], BruteForce.cost(graph, labels));
            }
        });
        // The oracle's own sum is rounded, by less than this.
        double rounding = 1e-14 * optimum[0];
        assertThat(result.cost())
                .as("seed %d", seed)
                .isCloseTo(BruteForce.cost(graph, result.labels()), within(1e-14 * result.cost()));
        assertThat(result.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum[0] + rounding);
        if (result.status() == Status.OPTIMAL) {
            assertThat(result.cost()).as("seed %d", seed).isLessThanOrEqualTo(optimum[0] * (1 + 1e-6));
        }
        assertCertified(evidence, settings, result, seed);
    }

    private static void assertCertified(Evidence evidence, Settings settings, Result result, long seed)
            throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Certificates.write(evidence, settings.unobservedPenalty(), result, out);
        Verdict verdict = Certificates.verify(evidence, result.labels(), new ByteArrayInputStream(out.toByteArray()));
        assertThat(verdict.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(result.bound() * (1 - 1e-9));
        assertThat(verdict.optimal() || result.status() != Status.OPTIMAL)
                .as("seed %d", seed)
                .isTrue();
    }
}
