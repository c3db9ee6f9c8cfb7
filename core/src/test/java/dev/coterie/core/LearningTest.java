package dev.coterie.core;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LearningTest {
    private static final Solver LEARNING =
            Solver.create().withTimeLimit(Duration.ofMinutes(1)).withThreads(1).withLearning(true);

    /** Under the sample's model a–b weighs 0.3, b–c 2.1 and a–c -0.5, and c–d cancels to unobserved. */
    private static final Graph SAMPLE = Graph.builder()
            .add("a", "b", 1, "ann")
            .add("a", "b", -1, "bob")
            .add("b", "c", 1, "ann")
            .add("b", "c", 1, "bob")
            .add("a", "c", -0.4, "ann")
            .add("c", "d", -0.0625, "bob")
            .add("c", "d", -0.0125)
            .build();

    private static final List<List<String>> SAMPLE_CLUSTERS = List.of(List.of("a"), List.of("b", "c"), List.of("d"));

    private static InputStream certificate(Solution solution) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        solution.writeCertificate(out);
        return new ByteArrayInputStream(out.toByteArray());
    }

    private static InputStream sample(String from, String to) throws IOException {
        try (InputStream in = LearningTest.class.getResourceAsStream("internal/check/format-3.certificate")) {
            String text = new String(in.readAllBytes(), US_ASCII);
            assertThat(text).contains(from);
            return new ByteArrayInputStream(text.replace(from, to).getBytes(US_ASCII));
        }
    }

    private static Graph build(List<Consumer<Graph.Builder>> steps) {
        Graph.Builder builder = Graph.builder().item("alone");
        steps.forEach(step -> step.accept(builder));
        return builder.build();
    }

    /** Tiny graphs of every kind, on which the estimates have next to nothing to go on. */
    @Test
    void anyGraphGivesAModelWhoseProofHoldsWhateverTheOrder() throws IOException, InvalidProofException {
        int reweighed = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int items = random.nextInt(2, 9);
            int observers = random.nextInt(1, 4);
            double scale = Math.pow(10, random.nextInt(-12, 12));
            boolean verdicts = random.nextBoolean();
            List<Consumer<Graph.Builder>> steps = new ArrayList<>();
            for (int rows = random.nextInt(50); rows > 0; rows--) {
                int u = random.nextInt(items);
                String a = "i" + u;
                String b = "i" + (u + random.nextInt(1, items)) % items;
                double weight = verdicts ? random.nextInt(-1, 2) : scale * random.nextGaussian();
                String observer = "o".repeat(random.nextInt(observers));
                steps.add(
                        switch (random.nextInt(seed % 3 == 0 ? 6 : 60)) {
                            case 0 -> builder -> builder.mustLink(a, b);
                            case 1 -> builder -> builder.cannotLink(a, b);
                            default -> builder -> builder.add(a, b, weight, observer);
                        });
            }
            Graph graph = build(steps);
            Solution solution = LEARNING.solve(graph);
            Collections.shuffle(steps, random);
            Verification verified = Verification.ofLearned(build(steps), solution.clusters(), certificate(solution));

            assertThat(verified.status()).as("seed %d", seed).isEqualTo(solution.status());
            assertThat(verified.cost()).isEqualTo(solution.cost());
            assertThat(verified.unobservedPenalty()).isEqualTo(solution.unobservedPenalty());
            assertThat(LEARNING.solve(build(steps)).clusters()).isEqualTo(solution.clusters());
            assertThat(LEARNING.solve(graph, solution).cost()).isNotNegative();
            graph.items().forEach(item -> assertThat(solution.confidence(item)).isBetween(0.0, 1.0));
            reweighed += solution.weightOf("o", -1) == -1 ? 0 : 1;
        }
        assertThat(reweighed).isGreaterThan(30);
    }

    @Test
    void anIncrementalSolverGivesConfidenceAndRefusesToLearn() {
        assertThat(Solver.create().incremental(SAMPLE).solve().confidence("b"))
                .isEqualTo(Solver.create().solve(SAMPLE).confidence("b"));
        assertThatThrownBy(() -> LEARNING.incremental(SAMPLE)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void observersMakeNoDifferenceWithoutLearning() {
        Solution solution = Solver.create().solve(SAMPLE);

        assertThat(SAMPLE.pairs()).isEqualTo(3);
        assertThat(solution.clusters()).isEqualTo(SAMPLE_CLUSTERS);
        assertThat(solution.cost()).isZero();
        assertThat(solution.weightOf("ann", -2)).isEqualTo(-2);
    }

    @Test
    void theSampleOfFormat3HoldsUnderItsModelAndOnlyIfThatIsAskedFor() throws IOException, InvalidProofException {
        Verification verified = Verification.ofLearned(SAMPLE, SAMPLE_CLUSTERS, sample("", ""));

        assertThat(verified.cost()).isEqualTo(0.3);
        assertThat(verified.status()).isEqualTo(Status.OPTIMAL);
        assertThatThrownBy(() -> Verification.of(SAMPLE, SAMPLE_CLUSTERS, sample("", "")))
                .hasMessageContaining("learned model");
    }

    @ParameterizedTest
    @CsvSource({
        "1.5 1.5, 1.5 1.6, another graph",
        "model 0.1, model 0.2, another graph",
        "0.1 0 3, 0.1 0 2, is for 2 observers",
        "1.5 1.5, 1e13 1.5, out of range",
        "cost 0.3, cost 0, costs 0.3"
    })
    void aChangedModelIsRefused(String from, String to, String reason) {
        assertThatThrownBy(() -> Verification.ofLearned(SAMPLE, SAMPLE_CLUSTERS, sample(from, to)))
                .isInstanceOf(InvalidProofException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void confidenceFallsWithWeakOrOverruledEvidence() {
        Solution solution = Solver.create()
                .solve(Graph.builder()
                        .add("firm", "a", 4)
                        .add("firm", "b", 4)
                        .add("a", "b", 4)
                        .add("weak", "a", 0.5)
                        .add("x", "y", 4)
                        .add("x", "a", -9)
                        .add("torn", "b", 3.1)
                        .add("torn", "x", 3)
                        .add("apart", "x", -9)
                        .mustLink("tied", "y")
                        .build());

        assertThat(solution.confidence("tied")).isEqualTo(1);
        assertThat(solution.confidence("firm")).isGreaterThan(0.9);
        assertThat(solution.confidence("apart")).isGreaterThan(0.9);
        assertThat(solution.confidence("weak")).isLessThan(0.8);
        assertThat(solution.confidence("torn")).isLessThan(solution.confidence("weak"));
    }
}
