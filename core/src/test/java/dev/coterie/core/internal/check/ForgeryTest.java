package dev.coterie.core.internal.check;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Decimals;
import dev.coterie.core.internal.graph.Evidence;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.RandomEvidence;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The checker trusts nothing: whatever well-formed steps it is fed, its bound stays at or below the optimum. */
class ForgeryTest {
    private Random random;
    private double scale;
    private double penalty;
    private StringBuilder text;

    @Test
    void noSequenceOfStepsProvesMoreThanTheOptimum() throws Exception {
        int positive = 0;
        for (long seed = 0; seed < 400; seed++) {
            penalty = seed % 3 == 0 ? RandomGraphs.penalty(seed) : 0;
            SignedGraph graph = RandomGraphs.plain(seed, 6).withPenalty(penalty);
            Evidence evidence = RandomEvidence.of(graph);
            Instance instance = new Instance(
                    evidence.ids(),
                    graph.offsets(),
                    graph.neighbours(),
                    graph.weights(),
                    List.of(),
                    List.of(),
                    evidence.rule().sourcesOfAll(6));
            BigDecimal optimum = BruteForce.exactOptimum(graph, List.of(), List.of());
            int[] labels = Labels.singletons(6);
            random = new Random(seed);
            scale = 4 * RandomGraphs.penalty(seed);
            for (int attempt = 0; attempt < 25; attempt++) {
                text = new StringBuilder("coterie-certificate 2 graph " + instance.fingerprint() + " penalty " + penalty
                        + " cost " + graph.exactCost(labels) + " bound 0 status bounded component 6 0 1 2 3 4 5 ");
                steps(new ArrayList<>(List.of(0, 1, 2, 3, 4, 5)));
                byte[] certificate = text.append("done").toString().getBytes(US_ASCII);
                double bound = Checker.check(instance, labels, new ByteArrayInputStream(certificate))
                        .bound();

                assertThat(Decimals.of(bound)).as("seed %d: %s", seed, text).isLessThanOrEqualTo(optimum);
                positive += bound > 0 ? 1 : 0;
            }
        }
        assertThat(positive).isGreaterThan(1000);
    }

    private void steps(List<Integer> names) {
        while (names.size() > 2 && random.nextBoolean()) {
            if (random.nextBoolean()) {
                List<Integer> pair = pick(names, 2);
                text.append("merge %d %d %d %d "
                        .formatted(pair.get(0), pair.get(1), 1 + random.nextInt(2), random.nextInt(3)));
                names.remove(Collections.max(pair));
            } else {
                List<Integer> part = pick(names, 2 + random.nextInt(names.size() - 1));
                text.append("part ").append(list(part));
                steps(new ArrayList<>(part));
                names.removeAll(penalty > 0 ? part : List.of());
            }
        }
        if (names.size() > 1 && random.nextInt(4) == 0) {
            text.append("force ").append(2 * scale * random.nextDouble()).append(' ');
            dual(names);
        } else if (names.size() > 1) {
            text.append("kernel ")
                    .append(random.nextBoolean() ? 0 : scale * random.nextInt(1, 4))
                    .append(' ');
            proof(names, 0);
        }
        text.append("end ");
    }

    private void proof(List<Integer> names, int depth) {
        int kind = random.nextInt(4);
        if (kind == 0) {
            text.append("exhaustive ");
        } else if (kind == 1 && depth < 4) {
            List<Integer> pair = pick(names, 2);
            text.append("branch %d %d ".formatted(pair.get(0), pair.get(1)));
            proof(names, depth + 1);
            proof(names, depth + 1);
        } else {
            dual(names);
        }
    }

    private void dual(List<Integer> names) {
        text.append("dual ");
        for (int left = random.nextInt(3); left > 0; left--) {
            List<Integer> items = pick(names, 2 + random.nextInt(names.size() - 1));
            int cut = random.nextInt(items.size());
            text.append(
                    random.nextBoolean()
                            ? "cycle " + scale * random.nextDouble() + " " + list(items)
                            : "sides " + scale * random.nextDouble() + " " + list(items.subList(0, cut))
                                    + list(items.subList(cut, items.size())));
        }
        if (random.nextInt(3) == 0) {
            double[] vector = random.doubles(names.size(), -1, 1).toArray();
            text.append("matrix ");
            for (int i = 0; i < vector.length; i++) {
                for (int j = 0; j <= i; j++) {
                    text.append(scale * (vector[i] * vector[j] + (i == j ? 1e-6 : 0)))
                            .append(' ');
                }
            }
        }
        text.append("sum ");
    }

    private List<Integer> pick(List<Integer> names, int count) {
        List<Integer> shuffled = new ArrayList<>(names);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, count);
    }

    private static String list(List<Integer> items) {
        return items.size() + " " + items.stream().map(item -> item + " ").collect(Collectors.joining());
    }
}
