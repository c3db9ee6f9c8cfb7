package dev.coterie.core.internal.alm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coterie.core.internal.graph.Labels;
import dev.coterie.core.internal.graph.PairList;
import dev.coterie.core.internal.graph.PlantedPartition;
import dev.coterie.core.internal.graph.RandomGraphs;
import dev.coterie.core.internal.graph.SignedGraph;
import dev.coterie.core.internal.proof.Proof;
import dev.coterie.core.internal.run.Deadline;
import dev.coterie.core.internal.run.Incumbent;
import dev.coterie.core.internal.run.Workers;
import dev.coterie.core.internal.search.LocalSearch;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TightenedAlmTest {
    private static final PlantedPartition NOISY = new PlantedPartition(45, 15, 0.7, 0.25);

    @Test
    void provesClearClustersWithoutAStep() {
        PlantedPartition planted = new PlantedPartition(400, 100, 0.4, 0.2);
        SignedGraph graph = planted.graph(1);
        TightenedAlm alm = stage(graph, null);
        assertThat(Rounds.proven(Rounds.run(graph, alm, planted.truth()))).isTrue();
        assertThat(alm.steps()).isZero();
    }

    @Test
    void cutsProveWhatTheMatrixAloneCannot() {
        SignedGraph graph = NOISY.graph(1);
        TightenedAlm alm = stage(graph, null);
        assertThat(Rounds.proven(Rounds.run(graph, alm, polished(graph)))).isTrue();
        assertThat(((Proof.Dual) alm.bound().proof()).inequalities()).isNotEmpty();
    }

    @Test
    void theBoundNeverExceedsTheOptimumAndMostlyMeetsIt() {
        int proven = 0;
        for (long seed = 0; seed < 90; seed++) {
            SignedGraph graph = RandomGraphs.any(seed, 2 + (int) (seed % 7));
            int[] best = Rounds.bestClustering(graph);
            // A poor incumbent tempts the stage to prove too much.
            Incumbent poor = Rounds.run(graph, stage(graph, null));
            Incumbent good = Rounds.run(graph, stage(graph, null), best);
            assertThat(Math.max(poor.bound(), good.bound())).as("seed %d", seed).isLessThanOrEqualTo(graph.cost(best));
            proven += Rounds.proven(good) ? 1 : 0;
        }
        assertThat(proven).isGreaterThan(78);
    }

    @Test
    void aWarmSolveTakesFewerStepsAfterTheItemsAreRenumbered() {
        SignedGraph before = NOISY.graph(1);
        TightenedAlm first = stage(before, null);
        int[] labels = Rounds.run(before, first, polished(before)).labels();
        PairList pairs = new PairList();
        NOISY.sample(1, (u, v, similar) -> pairs.add(44 - u, 44 - v, similar ? 1 : -1));
        SignedGraph after = pairs.add(45, 0, 1).toGraph(46);
        int[] origins = IntStream.range(0, 46).map(item -> 44 - item).toArray();
        int[] start =
                IntStream.of(origins).map(old -> labels[old < 0 ? 44 : old]).toArray();
        TightenedAlm cold = stage(after, null);
        TightenedAlm warm = stage(after, first.state().remap(origins));
        Rounds.run(after, cold, start);
        assertThat(Rounds.proven(Rounds.run(after, warm, start))).isTrue();
        assertThat(warm.steps()).isLessThan(cold.steps());
    }

    @Test
    void branchingClosesTheGapThatCutsLeave() {
        PairList pairs = new PairList();
        SplittableRandom random = new SplittableRandom(2);
        new PlantedPartition(32, 32, 1, 0.5).sample(1, (u, v, similar) -> pairs.add(u, v, random.nextInt(-20, 21)));
        SignedGraph graph = pairs.toGraph(32);
        TightenedAlm alm = stage(graph, null);
        int[] best = LongStream.range(0, 200)
                .mapToObj(seed -> LocalSearch.polish(
                        graph, new SplittableRandom(seed).ints(32, 0, 4).toArray(), seed, Deadline.never()))
                .min(Comparator.comparingDouble(graph::cost))
                .orElseThrow();
        Incumbent result = Rounds.run(graph, alm, best);
        assertThat(alm.bound().proof()).isInstanceOf(Proof.Branch.class);
        assertThat(result.bound()).isBetween(result.target(), result.cost());
    }

    @Test
    void declinesAGraphThatIsTooLarge() {
        SignedGraph graph = new PairList().add(0, 1, 1).toGraph(50_000);
        TightenedAlm alm = stage(graph, null);
        alm.advance(Long.MAX_VALUE, Rounds.incumbent(graph, Labels.singletons(50_000), 0));
        assertThat(alm.exhausted()).isTrue();
        assertThat(alm.steps()).isZero();
    }

    private static int[] polished(SignedGraph graph) {
        return LocalSearch.polish(graph, NOISY.truth(), 1, Deadline.never());
    }

    private static TightenedAlm stage(SignedGraph graph, TightenedState warm) {
        return new TightenedAlm(graph, warm, 1, Workers.inline(), Deadline.never());
    }
}
