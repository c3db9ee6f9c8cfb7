package dev.coterie.core.internal.solve;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.Status;
import dev.coterie.core.internal.certificate.Certificates;
import dev.coterie.core.internal.check.Verdict;
import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.Link;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.RandomEvidence;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.graph.SourceRule;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.search.DuplicateFreeSearch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Solves under duplicate-free sources, against the same problem with every cannot-link spelled out. */
class DuplicateFreeTest {
    private static final SolveSettings PATIENT = SolveSettings.defaults().withTimeLimit(Duration.ofMinutes(5));

    @Test
    void theOptimumIsFoundAndProvenUnderConstraintsAndPenalties() throws Exception {
        for (long seed = 0; seed < Long.getLong("sources.seeds", 400); seed++) {
            int items = seed % 11 == 0 ? 12 : 2 + (int) (seed % 7);
            Evidence evidence =
                    sourced(seed % 5 < 2 ? RandomEvidence.loose(seed, items) : RandomGraphs.plain(seed, items), seed);
            SolveResult result = GraphSolver.solve(evidence, settings(seed));

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(assertValid(evidence, settings(seed), result))
                    .as("seed %d", seed)
                    .isEqualByComparingTo(optimum(evidence, settings(seed), result))
                    .isEqualByComparingTo(result.exactBound());
        }
    }

    @Test
    void withNoTimeTheRuleHoldsAndTheBoundIsTrue() throws Exception {
        for (long seed = 0; seed < 40; seed++) {
            Evidence evidence = sourced(RandomGraphs.plain(seed, 8 + (int) (seed % 4)), seed);
            SolveSettings settings = settings(seed).withTimeLimit(Duration.ZERO);
            SolveResult result = GraphSolver.solve(evidence, settings);

            assertThat(optimum(evidence, settings, result))
                    .as("seed %d", seed)
                    .isBetween(result.exactBound(), assertValid(evidence, settings, result));
        }
    }

    @Test
    void largerGraphsEndAtTheOptimumOfTheSpelledOutProblemFromAnyStart() throws Exception {
        for (long seed = 0; seed < Long.getLong("sources.seeds", 400) / 16; seed++) {
            Evidence evidence = sourced(RandomEvidence.loose(seed, 24), seed);
            WarmStart start = seed % 2 == 0 ? WarmStart.COLD : new WarmStart(new int[24], List.of());
            SolveResult result = GraphSolver.solve(evidence, settings(seed), start, SolveListener.NONE);
            SolveResult explicit = GraphSolver.solve(spelledOut(evidence), settings(seed));

            assertThat(result.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
            assertThat(assertValid(evidence, settings(seed), result))
                    .as("seed %d", seed)
                    .isEqualByComparingTo(explicit.exactBound());
            assertThat(result.constraints().mustLinks())
                    .isEqualTo(explicit.constraints().mustLinks());
        }
    }

    @Test
    void aHubOfFiftyThousandDuplicatesNeedsFewLinksAndKeepsItsBestMatch() {
        int items = 50_001;
        PairList pairs = new PairList();
        for (int leaf = 1; leaf < items; leaf++) {
            pairs.add(0, leaf, leaf == 777 ? 3 : 1);
        }
        SignedGraph star = pairs.toGraph(items);
        Evidence evidence = RandomEvidence.of(star).withRule(SourceRule.of(items, item -> item == 0 ? "hub" : "leaf"));
        SourceCannotLinks links = new SourceCannotLinks(star, evidence.rule().sourcesOfAll(items));
        while (links.addBrokenBy(new int[items])) {
            assertThat(links.addTo(new ComponentInput(new int[0], List.of(), List.of()))
                            .cannotLinks())
                    .hasSizeLessThan(7 * items);
        }
        SolveResult result = GraphSolver.solve(evidence, PATIENT);

        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.clusters()).isEqualTo(items - 1);
        assertThat(result.labels()[777]).isEqualTo(result.labels()[0]);
    }

    @Test
    void twoLargeSourcesAreProvenByTheirMatchingAlone() throws Exception {
        for (long seed = 0; seed < 6; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PairList pairs = new PairList();
            for (int i = 0; i < 6000; i++) {
                double weight = seed % 2 == 0 ? random.nextDouble(-1, 5) : random.nextInt(-1, 3);
                pairs.add(2 * random.nextInt(1000), 2 * random.nextInt(1000) + 1, weight);
            }
            Evidence evidence =
                    RandomEvidence.of(pairs.toGraph(2000)).withRule(SourceRule.of(2000, item -> "s" + item % 2));
            SolveResult result = GraphSolver.solve(evidence, settings(seed));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Certificates.write(evidence, settings(seed).unobservedPenalty(), result, out);

            assertThat(result.boundStage()).isEqualTo(StageName.MATCHING);
            assertThat(Certificates.verify(evidence, result.labels(), new ByteArrayInputStream(out.toByteArray()))
                            .optimal())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void noPricesProveMoreThanTheOptimum() throws Exception {
        int positive = 0;
        for (long seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Evidence evidence = sourced(RandomGraphs.plain(seed, 7), seed);
            SolveResult result = GraphSolver.solve(evidence, settings(seed));
            BigDecimal optimum = optimum(evidence, settings(seed), result);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Certificates.write(evidence, settings(seed).unobservedPenalty(), result, out);
            for (int attempt = 0; attempt < 20 && !evidence.rule().isEmpty(); attempt++) {
                StringBuilder text = new StringBuilder(out.toString(US_ASCII)
                        .replaceFirst("(?s)bound .*", "bound 0 status bounded matching 7 0 1 2 3 4 5 6"));
                for (int left = random.nextInt(6); left > 0; left--) {
                    text.append(" price " + random.nextInt(8) + " " + random.nextInt(4) + " "
                            + random.nextInt(5) * RandomGraphs.penalty(seed));
                }
                byte[] forged = text.append(" end done").toString().getBytes(US_ASCII);
                double bound = Certificates.verify(evidence, result.labels(), new ByteArrayInputStream(forged))
                        .bound();

                assertThat(Decimals.of(bound)).as("seed %d: %s", seed, text).isLessThanOrEqualTo(optimum);
                positive += bound > 0 ? 1 : 0;
            }
        }
        assertThat(positive).isGreaterThan(500);
    }

    @Test
    void theSearchGivesUpTheHeaviestPairForTwoThatWeighMore() {
        SignedGraph path = new PairList().add(0, 1, 2).add(1, 2, 3).add(2, 3, 2).toGraph(4);
        int[] alone = Labels.singletons(4);

        assertThat(DuplicateFreeSearch.improve(path, new int[] {0, 1, 0, 1}, alone, alone, Deadline.never()))
                .containsExactly(0, 0, 1, 1);
    }

    /** One to four sources, of which the last may have duplicates, and in every other graph some constraints. */
    private static Evidence sourced(SignedGraph graph, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] sources = random.ints(graph.items(), 0, random.nextInt(1, 5)).toArray();
        Evidence evidence = random.nextBoolean() ? RandomEvidence.of(graph) : RandomEvidence.constrained(graph, seed);
        return evidence.withRule(SourceRule.of(graph.items(), item -> "s" + sources[item])
                .only(List.of("s0", "s1", seed % 2 == 0 ? "s2" : "s3")));
    }

    private static SolveSettings settings(long seed) {
        return PATIENT.withSeed(seed).withUnobservedPenalty(seed % 3 == 0 ? RandomGraphs.penalty(seed) : 0);
    }

    private static Evidence spelledOut(Evidence evidence) {
        List<Link> implied = new ArrayList<>();
        int[] sources = evidence.rule().sourcesOfAll(evidence.items());
        for (int u = 0; u < sources.length; u++) {
            for (int v = 0; v < u; v++) {
                if (sources[u] == sources[v] && sources[u] != SourceRule.FREE) {
                    implied.add(Link.of(u, v));
                }
            }
        }
        List<Link> all = Stream.concat(evidence.cannotLinks().stream(), implied.stream())
                .sorted()
                .distinct()
                .toList();
        return new Evidence(evidence.ids(), evidence.graph(), evidence.mustLinks(), all);
    }

    private static BigDecimal optimum(Evidence evidence, SolveSettings settings, SolveResult result) {
        return BruteForce.exactOptimum(
                evidence.graph().withPenalty(settings.unobservedPenalty()),
                result.constraints().mustLinks(),
                spelledOut(evidence).cannotLinks());
    }

    /** Checks the rule, the cost and the certificate, and returns the exact cost. */
    private static BigDecimal assertValid(Evidence evidence, SolveSettings settings, SolveResult result)
            throws Exception {
        int[] labels = result.labels();
        assertThat(spelledOut(evidence).cannotLinks())
                .as(Arrays.toString(labels))
                .noneMatch(link -> labels[link.a()] == labels[link.b()]);
        BigDecimal cost = BruteForce.exactCost(evidence.graph().withPenalty(settings.unobservedPenalty()), labels);
        assertThat(result.cost()).isEqualTo(cost.doubleValue());

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Certificates.write(evidence, settings.unobservedPenalty(), result, out);
        Verdict verdict = Certificates.verify(evidence, labels, new ByteArrayInputStream(out.toByteArray()));
        assertThat(verdict.bound()).isGreaterThanOrEqualTo(result.bound());
        assertThat(verdict.optimal() || result.status() != Status.OPTIMAL).isTrue();
        return cost;
    }
}
