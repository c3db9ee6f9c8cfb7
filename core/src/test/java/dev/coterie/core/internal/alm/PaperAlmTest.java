package dev.coterie.core.internal.alm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coterie.core.internal.graph.Agreement;
import dev.coterie.core.internal.graph.BruteForce;
import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.Workers;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperAlmTest {
    private static final PlantedPartition CLEAR = new PlantedPartition(120, 40, 0.8, 0.08);

    @Test
    void provesAPlantedPartition() {
        PlantedPartition planted = new PlantedPartition(400, 100, 0.8, 0.15);
        SignedGraph graph = planted.graph(1);
        PaperAlm alm = stage(graph, null);
        assertThat(Rounds.proven(Rounds.run(graph, alm))).isTrue();
        assertThat(alm.validClustering()).contains(planted.truth());
        assertThat(alm.failure()).isEmpty();
        assertThat(alm.rank()).isEqualTo(4);
    }

    @Test
    void provesAPlantedPartitionUnderAPenalty() {
        SignedGraph graph = CLEAR.graph(1).withPenalty(0.25);
        PaperAlm alm = stage(graph, null);
        assertThat(Rounds.proven(Rounds.run(graph, alm))).isTrue();
        assertThat(alm.validClustering()).contains(CLEAR.truth());
    }

    @Test
    void failsOnPureNoiseWithinAFewSteps() {
        SignedGraph graph = new PlantedPartition(200, 50, 0.5, 0.5).graph(1);
        PaperAlm alm = stage(graph, null);
        Rounds.run(graph, alm);
        assertThat(alm.validClustering()).isEmpty();
        assertThat(alm.failure().orElseThrow()).contains("no λ gave a valid K", "for 200 items");
        assertThat(alm.steps()).isLessThan(100);
    }

    @Test
    void givesUpSoonOnManySmallClusters() {
        SignedGraph graph = new PlantedPartition(600, 4, 0.1, 0.02).graph(1);
        PaperAlm alm = stage(graph, null);
        Rounds.run(graph, alm);
        assertThat(alm.validClustering()).isEmpty();
        assertThat(alm.steps()).isLessThan(60);
    }

    @Test
    void aGraphWithoutDisagreementNeedsNoStep() {
        SignedGraph path =
                new PairList().add(0, 1, 2).add(1, 2, 1).add(2, 3, -1).toGraph(5);
        PaperAlm alm = stage(path, null);
        assertThat(Rounds.run(path, alm).cost()).isZero();
        assertThat(alm.validClustering()).contains(new int[] {0, 0, 0, 1, 2});
        assertThat(alm.steps()).isZero();
    }

    @Test
    void anOutlierBecomesAClusterOfOne() {
        PairList pairs = new PairList();
        CLEAR.sample(1, (u, v, similar) -> pairs.add(u, v, similar ? 1 : -1));
        IntStream.range(0, 120).forEach(item -> pairs.add(item, 120, item % 20 == 0 ? 1 : -1));
        SignedGraph graph = pairs.toGraph(121);
        PaperAlm alm = stage(graph, null);
        Rounds.run(graph, alm);
        assertThat(alm.validClustering())
                .contains(IntStream.range(0, 121).map(item -> item / 40).toArray());
    }

    @Test
    void roundingFindsTheClustersWhereKIsNotValid() {
        PlantedPartition faint = new PlantedPartition(400, 100, 0.1, 0.1);
        SignedGraph graph = faint.graph(1);
        PaperAlm alm = stage(graph, null);
        int[] rounded = Rounds.run(graph, alm).labels();
        assertThat(alm.validClustering()).isEmpty();
        assertThat(Agreement.of(rounded, faint.truth()).ari()).isGreaterThan(0.9);
    }

    @Test
    void theBoundNeverExceedsTheOptimum() {
        int positive = 0;
        for (long seed = 0; seed < 150; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, 2 + (int) (seed % 7));
            double bound = Rounds.run(graph, stage(graph, null)).bound();
            assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(BruteForce.optimum(graph));
            positive += bound > 0 ? 1 : 0;
        }
        assertThat(positive).isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.08, 0.33})
    void aWarmSolveTakesFewerStepsAfterItemsAndPairsChange(double noise) {
        PlantedPartition planted = new PlantedPartition(150, 50, 0.7, noise);
        SignedGraph before = planted.graph(1);
        PaperAlm first = stage(before, null);
        Rounds.run(before, first);
        // Item 0 goes, the others are numbered backwards, and one pair in 200 is withdrawn.
        PairList pairs = new PairList();
        SplittableRandom random = new SplittableRandom(1);
        planted.sample(1, (u, v, similar) -> {
            if (u > 0 && random.nextInt(200) > 0) {
                pairs.add(149 - u, 149 - v, similar ? 1 : -1);
            }
        });
        SignedGraph after = pairs.toGraph(149);
        PaperState state = first.state()
                .remap(IntStream.range(0, 149).map(item -> 149 - item).toArray());
        PaperAlm cold = stage(after, null);
        PaperAlm warm = stage(after, state);
        PaperAlm again = stage(after, state);
        Rounds.run(after, cold);
        assertThat(Rounds.run(after, warm).bound())
                .as("the state is left alone")
                .isEqualTo(Rounds.run(after, again).bound());
        assertThat(warm.validClustering().isPresent()).isEqualTo(noise < 0.1);
        assertThat(warm.steps()).isLessThan(cold.steps() * 3 / 4);
    }

    @Test
    void aWarmStateTakesNewItems() {
        SignedGraph before = new PlantedPartition(110, 40, 0.8, 0.08).graph(2);
        PaperAlm first = stage(before, null);
        Rounds.run(before, first);
        SignedGraph after = CLEAR.graph(1);
        assertThatThrownBy(() -> stage(after, first.state())).hasMessageContaining("remap");
        int[] origins =
                IntStream.range(0, 120).map(item -> item < 110 ? item : -1).toArray();
        assertThat(Rounds.proven(Rounds.run(after, stage(after, first.state().remap(origins)))))
                .isTrue();
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        SignedGraph graph = new PlantedPartition(600, 200, 0.5, 0.1).graph(1);
        try (Workers workers = new Workers(3)) {
            assertThat(Rounds.run(graph, new PaperAlm(graph, null, 1, workers, Deadline.never()))
                            .bound())
                    .isPositive()
                    .isEqualTo(Rounds.run(graph, stage(graph, null)).bound());
        }
    }

    @Test
    void aCancelledSolveStopsAndSaysSo() {
        SignedGraph graph = CLEAR.graph(1);
        AtomicInteger polls = new AtomicInteger();
        Deadline deadline = new Deadline(Duration.ofDays(1), () -> polls.incrementAndGet() > 10);
        PaperAlm alm = new PaperAlm(graph, null, 1, Workers.inline(), deadline);
        Incumbent start = Rounds.incumbent(graph, Labels.singletons(120), 0);
        alm.advance(Long.MAX_VALUE, start);
        assertThat(alm.exhausted()).isFalse();
        assertThat(alm.failure().orElseThrow()).contains("time ran out");
        assertThat(alm.bound().value()).isZero();
    }

    private static PaperAlm stage(SignedGraph graph, PaperState warm) {
        return new PaperAlm(graph, warm, 1, Workers.inline(), Deadline.never());
    }
}
